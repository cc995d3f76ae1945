// The served pages in Chromium. Every visit is also held to: no console error, and no request to another host.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { BIN } from "./command.js";

const executablePath = [process.env.CHROMIUM, "/usr/bin/chromium", "/usr/bin/chromium-browser"].find(
  (path) => path && existsSync(path),
);
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** .ci/run sets CHROMIUM, so there a missing browser fails. */
export const hasNoBrowser = !executablePath && !process.env.CHROMIUM;
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

/** Runs `tightcut web` for the tests of a file. */
export function useServer() {
  const site = { address: "" };
  let server;
  beforeAll(async () => {
    server = spawn(process.execPath, [BIN, "web", "--port", "0"]);
    [site.address] = /http:\S+\//.exec((await once(server.stdout, "data"))[0]);
  });
  afterAll(() => server.kill());
  return site;
}

/** Returns a function that opens an address, which may be relative to the site, in a fresh profile. */
export function useBrowser(site) {
  let browser;
  beforeAll(async () => (browser = await chromium.launch({ executablePath, args: QUIET })));
  afterAll(() => browser.close());
  return async (url, options) => {
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
    const [faults, requests, page] = [[], [], await context.newPage()];
    page
      .on("console", (message) => message.type() === "error" && faults.push(message.text()))
      .on("pageerror", (error) => faults.push(error.message));
    context.on("request", (request) => requests.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect([
        ...faults,
        ...requests.filter((each) => !each.startsWith(site.address) && !/^(blob|data|file):/.test(each)),
      ]).toEqual([]);
    });
    await page.goto(new URL(url, site.address).href);
    return Object.assign(page, { loaded: requests });
  };
}

/** Drops files, given as their contents by name, on the page. */
export function drop(page, files) {
  return page.evaluate(
    (entries) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of entries)
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    Object.entries(files).map(([name, data]) => [name, Buffer.from(data).toString("base64")]),
  );
}

export async function download(page, selector) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return readFileSync(await file.path());
}

export async function expectAccessible(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  expect(
    violations
      .filter(({ impact }) => ["serious", "critical"].includes(impact))
      .map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
  ).toEqual([]);
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth),
  ).toBeLessThanOrEqual(0);
}

/** How much the page has put into the browser's stores. */
export function storedCounts(page) {
  return page.evaluate(async () => [
    localStorage.length,
    sessionStorage.length,
    (await indexedDB.databases()).length,
    document.cookie.length,
  ]);
}
