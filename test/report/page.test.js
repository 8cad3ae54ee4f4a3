import { execSync } from "node:child_process";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { floatcheck, folderWith, hasProgram } from "../support/index.js";
import { HOSTILE, sampleResults } from "./results.js";

const OFFLINE_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];

describe.skipIf(!hasProgram("chromium"))("the page in Chromium, offline", () => {
  let browser;
  let results;

  beforeAll(async () => {
    results = JSON.stringify({ schema: 1, results: sampleResults() });
    const executablePath = execSync("command -v chromium", { encoding: "utf8" }).trim();
    browser = await chromium.launch({ executablePath, args: OFFLINE_FLAGS, chromiumSandbox: false });
  });
  afterAll(() => browser?.close());

  async function open(width) {
    const file = join(folderWith(), "report.html");
    expect(floatcheck(["report", "-", "--html", file], { input: results }).status).toBe(0);
    const page = await (
      await browser.newContext({ offline: true, viewport: { width, height: 800 } })
    ).newPage();
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(`file://${file}`);
    expect(requests).toEqual([`file://${file}`]);
    return page;
  }

  test.each([1280, 375])("fits a window %i pixels wide, with its three kinds of picture", async (width) => {
    const page = await open(width);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    const captions = await page.locator("figure:has(svg) figcaption").allTextContents();
    for (const words of [/Where it fails/, /worst error/, /between its neighbours/])
      expect(captions.join()).toMatch(words);
    expect(await page.locator(".bits mark").count()).toBeGreaterThan(0);
  });

  test("verdicts differ by symbol, and markup stays text", async () => {
    const page = await open(1280);
    const symbols = await page.locator(".matrix").first().locator(".mark").allTextContents();
    expect(symbols).toEqual(["✓ 1", "○ 1", "? 1", "✗ 1", "✗ 1"]);
    expect(await page.locator("script, img").count()).toBe(0);
    const text = await page.locator("main").textContent();
    for (const words of [HOSTILE.slice(0, -1), "helper-lemma (proved)", "It truncates"])
      expect(text).toContain(words);
  });
});
