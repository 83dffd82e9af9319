// Makes reports with the binary that `LRGEN` names, and opens them in the Chromium of `CHROMIUM`.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @import { Page } from "playwright-core" */

/** The paper's G1. */
export const G1 = "S -> L = R | R; L -> * R | id; R -> L;";

const directory = mkdtempSync(join(tmpdir(), "lrgen-report-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(async () => {
  await browser.close();
  rmSync(directory, { recursive: true });
});

/**
 * Runs `lrgen report` and returns what it prints.
 * @param {string} grammar in the plain notation, or Yacc's
 * @param {string[]} flags
 */
export function report(grammar, flags) {
  const options = { input: grammar, maxBuffer: 1 << 28 };
  return execFileSync(process.env.LRGEN ?? "lrgen", ["report", "-", ...flags], options).toString();
}

/**
 * Opens a grammar's report for one test, which fails if the page throws or asks for anything.
 * @param {import("node:test").TestContext} test
 * @param {string} grammar
 * @param {string[]} flags
 */
export async function open(test, grammar, ...flags) {
  const path = join(directory, "report.html");
  writeFileSync(path, report(grammar, ["--format", "html", ...flags]));
  const [page, address] = [await browser.newPage(), pathToFileURL(path).href];
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(String(error.stack)));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (it) => it.url().startsWith(address) || faults.push(it.url()));
  test.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address);
  return page;
}

/**
 * The text of each element that a selector finds.
 * @type {(page: Page, selector: string) => Promise<string[]>}
 */
export const texts = (page, selector) => page.locator(selector).allTextContents();

/**
 * Does something that follows a link, and waits until the page has answered.
 * @param {Page} page
 * @param {() => Promise<unknown>} act
 */
export async function follow(page, act) {
  const change = await page.evaluateHandle(() => ({
    done: new Promise((resolve) => addEventListener("hashchange", () => resolve(null))),
  }));
  await act();
  await change.evaluate(({ done }) => done);
}

/** @type {(page: Page, hash: string) => Promise<void>} */
export const visit = (page, hash) =>
  follow(page, () => page.evaluate((to) => (location.hash = to), hash));
