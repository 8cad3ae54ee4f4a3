import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/index.js";

const INSTALL_TIME = 420_000;
const QUIET = { encoding: "utf8", stdio: "pipe" };

/** The two ways to get the package. Each gives what `npm install` is handed. */
const SOURCES = {
  "npm pack"() {
    // The build is already there, and other suites are running from it.
    const copy = copyOfCheckout();
    cpSync(join(ROOT, "dist"), join(copy, "dist"), { recursive: true });
    const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    execFileSync("npm", ["pkg", "delete", "scripts.prepare"], { cwd: copy });
    execFileSync("npm", ["pack"], { cwd: copy, ...QUIET });
    return join(copy, `floatcheck-${manifest.version}.tgz`);
  },
  "a git URL"() {
    const cwd = copyOfCheckout();
    const git = (...args) =>
      execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], {
        cwd,
        ...QUIET,
      });
    git("init");
    git("add", "--all");
    git("commit", "--message", "The working tree");
    return `git+file://${cwd}`;
  },
};

function copyOfCheckout() {
  const folder = folderWith();
  const files = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: ROOT,
    ...QUIET,
  });
  for (const file of files.split("\0").filter((name) => name !== "" && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(folder, file));
  }
  return folder;
}

test.skipIf(!existsSync(join(ROOT, ".git"))).each(Object.keys(SOURCES))(
  "installed from %s, it checks, proves and audits",
  { timeout: INSTALL_TIME },
  (way) => {
    const cwd = folderWith({
      "package.json": '{ "type": "module" }',
      "half.js": readFileSync(join(ROOT, "docs/examples/audit/half.js")),
      "typed.ts": readFileSync(join(ROOT, "docs/examples/testing/midpoint.ts")),
    });
    execFileSync("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", SOURCES[way]()], {
      cwd,
      ...QUIET,
    });
    const outcomes = (line) => {
      const { stdout, stderr } = spawnSync(
        join(cwd, "node_modules/.bin/floatcheck"),
        [...line.split(" "), "--json"],
        { cwd, ...QUIET },
      );
      expect(stderr).toBe("");
      return JSON.parse(stdout).results.map(({ engine, verdict }) => `${engine} ${verdict}`);
    };
    const cast = "half.js --export toHalf --format f32 --op to-f16";
    expect(outcomes("check rounding-error --engine smt")).toEqual(["smt proved"]);
    expect(outcomes(`prove ${cast}`)).toEqual(["smt proved"]);
    expect(outcomes(`audit ${cast} --samples 3000`)).toEqual(["random tested"]);

    const types = ["--noEmit", "--strict", "--module", "nodenext", "--skipLibCheck", "typed.ts"];
    expect(spawnSync(join(ROOT, "node_modules/.bin/tsc"), types, { cwd, ...QUIET })).toMatchObject({
      status: 0,
      stdout: "",
    });
  },
);
