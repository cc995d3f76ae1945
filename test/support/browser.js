// The served pages in Chromium and Firefox. Every visit is also held to: no console error, and no request to another host.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import axe from "axe-core";
import { chromium, firefox } from "playwright-core";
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
const FIREFOX = process.env.FIREFOX ?? ["/usr/bin/firefox-esr", "/usr/bin/firefox"].find((path) => existsSync(path));
export const BROWSERS = [...(hasNoBrowser ? [] : ["Chromium"]), ...(FIREFOX ? ["Firefox"] : [])];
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
export function useBrowser(site, name = "Chromium") {
  const isFirefox = name === "Firefox";
  const launch = () =>
    isFirefox
      ? firefox.launch({ channel: "moz-firefox", executablePath: FIREFOX })
      : chromium.launch({ executablePath, args: QUIET });
  let browser;
  beforeAll(async () => (browser = await launch()), 60_000);
  afterAll(() => browser.close());
  return async (url, options) => {
    const context = await browser.newContext({
      permissions: isFirefox ? [] : ["clipboard-read", "clipboard-write"],
      ...options,
    });
    const faults = [];
    const requests = [];
    context.on("page", (tab) => {
      tab.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      tab.on("pageerror", (error) => faults.push(error.message));
    });
    const page = await context.newPage();
    context.on("request", (request) => requests.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
      expect(requests.filter((each) => !each.startsWith(site.address) && !/^(blob|data|file):/.test(each))).toEqual([]);
    });
    await page.goto(new URL(url, site.address).href);
    return Object.assign(page, { loaded: requests });
  };
}

/** Drops files, given as their contents by name, on the page. */
export function drop(page, files, onto = "body") {
  return page.evaluate(
    ({ entries, selector }) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of entries)
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
      document
        .querySelector(selector)
        .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    {
      entries: Object.entries(files).map(([name, data]) => [name, Buffer.from(data).toString("base64")]),
      selector: onto,
    },
  );
}

/** Puts a text on the browser's clipboard with Ctrl+C, and pastes it over all of an editor with Ctrl+V. */
export async function paste(page, text, id = "text") {
  const field = await page.evaluateHandle((value) => {
    const own = document.body.appendChild(Object.assign(document.createElement("textarea"), { value }));
    own.style.position = "fixed";
    own.select();
    own.focus({ preventScroll: true });
    return own;
  }, text);
  await page.keyboard.press("Control+c");
  await field.evaluate((own) => own.remove());
  await page.click(`#${id}`);
  await page.keyboard.press("Control+a");
  await page.keyboard.press("Control+v");
}

/** The lines of an editor that are in view. */
export async function textOf(page, id = "text") {
  await page.evaluate(() => new Promise((done) => setTimeout(done, 20)));
  return page.$$eval(`#${id} .cm-line`, (lines) =>
    lines.map((line) => (line.querySelector(".cm-placeholder") ? "" : line.textContent)).join("\n"),
  );
}

export async function download(page, selector) {
  // Firefox does not report its downloads, so there the file is taken as the page hands it over.
  if (page.context().browser().browserType().name() !== "chromium") {
    await page.evaluate(() => {
      window.saved = new Promise((done) => (URL.createObjectURL = (blob) => (done(blob), "#")));
      HTMLAnchorElement.prototype.click = () => undefined;
    });
    await page.click(selector);
    return Buffer.from(await page.evaluate(async () => [...new Uint8Array(await (await window.saved).arrayBuffer())]));
  }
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
