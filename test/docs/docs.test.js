import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { floatcheck, folderWith, MAIN, ROOT } from "../support/index.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** Lines that install the package or run these very suites; test/package and test/theorems cover them. */
const RUN_ELSEWHERE = /^npm (start|test|install|pack|link)\b/;

const read = (path) => readFileSync(join(ROOT, path), "utf8");

function blocksOf(page, ...languages) {
  const blocks = [...read(page).matchAll(/^```(\w*)\n(.*?)^```$/gms)];
  return blocks.filter(([, language]) => languages.includes(language)).map(([, , text]) => text);
}

/** A folder that looks like the checkout, so that commands can write files without touching it. */
function scratchCheckout() {
  const folder = folderWith({ ".bin/floatcheck": `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n` });
  chmodSync(join(folder, ".bin/floatcheck"), 0o755);
  for (const name of readdirSync(ROOT).filter((entry) => !entry.startsWith(".")))
    symlinkSync(join(ROOT, name), join(folder, name));
  return {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, PATH: join(folder, ".bin") + delimiter + process.env.PATH },
  };
}

describe.each(PAGES)("%s", (page) => {
  const commands = blocksOf(page, "sh")
    .flatMap((text) => text.replaceAll("\\\n", "").split("\n"))
    .filter((line) => line.trim() !== "" && !line.startsWith("#") && !RUN_ELSEWHERE.test(line));

  if (commands.length > 0) {
    test("its commands end as it says", () => {
      const options = scratchCheckout();
      for (const command of commands) {
        const { status, stderr } = spawnSync("bash", ["-c", command], options);
        expect(status, `${command}\n${stderr}`).toBe(Number(/# exit (\d)/.exec(command)?.[1] ?? 0));
      }
    });
  }

  test("its code is quoted from example files, and its links lead somewhere", () => {
    for (const text of blocksOf(page, "ts", "js")) {
      const [, path, code] = /^\/\/ (\S+)\n(.*)$/s.exec(text) ?? [];
      expect(path, `this block names no file:\n${text}`).toBeDefined();
      expect(read(path)).toContain(code);
    }
    const prose = read(page).replace(/^```.*?^```$/gms, "");
    const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });
});

test("the README lists every page", () => {
  expect(PAGES.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

test("docs/theorems.md is what `npm run docs` writes", () => {
  expect(read("docs/theorems.md")).toBe(floatcheck(["list", "claims", "--markdown"]).stdout);
});
