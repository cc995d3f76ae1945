import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { PROBLEMS } from "../../src/commands/table.ts";
import { readWorkbook } from "../../src/formats/tables/workbook.ts";
import { BIN, folderWith, solveText, source, tightcut } from "../support/command.js";
import axe from "axe-core";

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
let server, address, browser;

beforeAll(async () => {
  server = spawn(process.execPath, [BIN, "web", "--port", "0"]);
  [address] = /http:\S+/.exec((await once(server.stdout, "data"))[0]);
});
afterAll(() => server.kill());

test("the server gives out the page's files and nothing else", async () => {
  const status = (path, headers) =>
    new Promise((done) =>
      get({ host: "127.0.0.1", port: new URL(address).port, path, headers }, (response) =>
        done(response.resume().statusCode),
      ),
    );
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await Promise.all(["/", "/main.js?x"].map((path) => status(path)))).toEqual([200, 200]);
  for (const path of ["/../cli/tightcut.cjs", "/%2e%2e/tightcut.html", "/..%5cpackage.json", "//main.js", "/%"])
    expect(await status(path)).toBe(404);
  expect(await status("/", { host: "elsewhere.test" })).toBe(403);
});

// .ci/run sets CHROMIUM, so there a missing browser fails.
describe.skipIf(!executablePath && !process.env.CHROMIUM)("in Chromium", () => {
  beforeAll(async () => (browser = await chromium.launch({ executablePath, args: QUIET })));
  afterAll(() => browser.close());

  const settled = (page, state = "solved") => page.waitForSelector(`#result[data-state="${state}"]`);
  const answer = async (page) => (await settled(page), page.textContent("#answer"));
  const upload = (page, selector, name, data) =>
    page.setInputFiles(selector, { name, mimeType: "text/plain", buffer: Buffer.from(data) });

  async function download(page, kind) {
    const [file] = await Promise.all([page.waitForEvent("download"), page.click(`[data-download="${kind}"]`)]);
    return readFileSync(await file.path());
  }

  /** Every page is also held to: no console error, and no request to another host. */
  async function visit(url, options) {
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
        ...requests.filter((each) => !each.startsWith(address) && !/^(blob|data|file):/.test(each)),
      ]).toEqual([]);
    });
    await page.goto(url);
    await settled(page);
    return Object.assign(page, { loaded: requests });
  }

  async function expectAccessible(page) {
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run());
    expect(
      violations
        .filter(({ impact }) => ["serious", "critical"].includes(impact))
        .map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    ).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
  }

  test.each(PROBLEMS.map((problem, k) => [problem.name, problem, k]))(
    "%s: the example is solved, checked and accessible",
    async (name, { example, contest }, k) => {
      const page = await visit(`${address}#${name}`, {
        colorScheme: k % 2 ? "dark" : "light",
        viewport: { width: k % 3 ? 1280 : 360, height: 800 },
      });
      expect(await answer(page)).toBe((await solveText(name, example)).line);
      expect(await page.textContent("#verdict")).toMatch("Proof checked");
      await expectAccessible(page);
      if (!contest) return;
      await page.click("#show-lesson");
      await page.waitForSelector("#step-picture svg");
      await page.click("#step-next");
      expect(await page.textContent("#step-count")).toMatch(/^Step 2 of/);
      await expectAccessible(page);
    },
  );

  test("the first load is under 150 kB gzipped", async () => {
    const { loaded } = await visit(address);
    const sizes = [...new Set(loaded)].map(
      (url) => gzipSync(readFileSync(`dist/web/${new URL(url).pathname.slice(1) || "index.html"}`)).length,
    );
    expect(loaded.some((url) => /solve-/.test(url))).toBe(true);
    expect(sizes.reduce((a, b) => a + b)).toBeLessThan(150_000);
  });

  test("a board changes by click, drag and keyboard, and survives a reload", async () => {
    const page = await visit(`${address}#dominoes`);
    await page.fill("#text", "1 4\n....\n");
    expect(await answer(page)).toBe("2");
    const { x, y, width, height } = await page.locator("#canvas").boundingBox();
    await page.mouse.click(x + width / 2 - 20, y + height / 2);
    expect([await answer(page), await page.inputValue("#text")]).toEqual(["1", "1 4\n.x..\n"]);
    await page.keyboard.press("Space");
    expect(await answer(page)).toBe("2");
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 80, y + height / 2);
    await page.mouse.up();
    await page.reload();
    expect([await answer(page), await page.inputValue("#text")]).toEqual(["0", "1 4\n.xxx\n"]);
  });

  test("an input error points at its line", async () => {
    const page = await visit(`${address}#party`);
    await page.fill("#text", "1 1\n1\nlots\n1 1\n");
    await settled(page, "failed");
    expect(await page.textContent("#error")).toMatch(/Line 3, column 1: expected .* found "lots"/);
    expect(await page.textContent("#gutter mark")).toBe("3\n");
    await expectAccessible(page);
  });

  test("a table's plan stands above the result, and its controls change the reading", async () => {
    const page = await visit(`${address}#maxflow`);
    await page.fill("#flag-source", "s");
    await page.fill("#flag-sink", "t");
    await page.fill("#text", "From;To;Day;Night\ns;t;1.250;7");
    await page.click("#error button:has-text('Capacity in \"Day\"')");
    await page.click("#error button:has-text('As 1250')");
    await expect.poll(() => answer(page)).toBe("1250");
    expect(await page.textContent("#notes")).toMatch("s → t carries up to 1250");
    await page.selectOption("#role-3", "capacity");
    await expect.poll(() => answer(page)).toBe("7");
    expect(JSON.parse(await download(page, "json")).plan.tables.main.columns.map(({ role }) => role)).toEqual([
      "from",
      "to",
      "other",
      "capacity",
    ]);
    await expectAccessible(page);
  });

  test("a long solve can be cancelled, and its file survives a reload", async () => {
    const page = await visit(`${address}#dominoes`);
    await upload(
      page,
      "#file",
      "large.in",
      tightcut(["generate", "dominoes", "--size", "2500", "--shape", "blocked-1"]).stdout,
    );
    await page.click("#cancel");
    await settled(page, "cancelled");
    await page.reload();
    await expect.poll(() => page.textContent("#upload-name")).toMatch("large.in");
    await page.click("#example");
    expect(await answer(page)).toBe((await solveText("dominoes", PROBLEMS[1].example)).line);
  });

  test("a link carries the input and the flags to another browser", async () => {
    const page = await visit(`${address}#assign`);
    await page.fill("#text", ",Zoë,Bo\nx,1,5\ny,7,2\n");
    await page.check("#flag-maximize");
    await page.click("#copy-link");
    await page.waitForSelector("#toast:not(:empty)");
    const other = await visit(await page.evaluate(() => navigator.clipboard.readText()));
    expect([await answer(other), await other.inputValue("#text")]).toEqual(["12", ",Zoë,Bo\nx,1,5\ny,7,2\n"]);
    expect(JSON.parse(await download(other, "json"))).toMatchObject({ problem: "assign", answer: 12 });
  });

  test("a saved link of version 1 opens, and a damaged or newer one says so", async () => {
    const page = await visit(`${address}#v=1&p=dominoes&i=eJwzVDDh0tPT0-MCAAb4AVI`);
    expect(await page.inputValue("#text")).toBe("1 4\n....\n");
    for (const [fragment, message] of [
      ["v=1&p=party&i=eJwzVD", "damaged"],
      ["v=2&p=party", "newer"],
    ]) {
      await page.goto(`${address}#${fragment}`);
      await expect.poll(() => page.textContent("#toast")).toMatch(message);
    }
  });

  test.each(["served", "from file://"])(
    "%s: a spreadsheet goes in and comes out, and no name is stored",
    async (how) => {
      const page = await visit(`${how === "served" ? address : pathToFileURL(resolve("dist/tightcut.html"))}#allocate`);
      const folder = folderWith({
        "in.csv": "Name,Helper,Choice 1,Choice 2\n<img src=x onerror=alert(1)>,Kim,Chess,Drama\n]]>&,Lou,Chess,\n",
      });
      tightcut(["allocate", "in.csv", "--out", "in.xlsx"], { cwd: folder });
      await page.setInputFiles("#file", `${folder}/in.xlsx`);
      await expect.poll(() => answer(page)).toBe("2");
      await page.fill(".capacity:has-text('Chess') input", "2");
      await expect.poll(() => page.textContent("#moves")).toMatch("<img src=x onerror=alert(1)>: Drama → Chess");
      expect(await page.locator("img").count()).toBe(0);
      expect(await page.textContent("#picture svg")).toMatch("]]>&");
      const [people] = await readWorkbook(source(await download(page, "xlsx")), {});
      expect(people.rows.slice(1).map(({ cells }) => [cells[0], cells[4]])).toEqual([
        ["<img src=x onerror=alert(1)>", "Chess"],
        ["]]>&", "Chess"],
      ]);
      await page.selectOption("#role-1", "person");
      await expect.poll(() => page.textContent("#explanation")).toMatch("Kim: Chess");
      expect(
        await page.evaluate(async () => [
          localStorage.length,
          sessionStorage.length,
          (await indexedDB.databases()).length,
          location.hash,
        ]),
      ).toEqual([0, 0, 0, "#allocate"]);
      expect(await page.isVisible("#copy-link")).toBe(false);
      const [warning] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
      expect(warning.type()).toBe("beforeunload");
      await warning.accept();
    },
  );

  test("every picture is well-formed XML, and no labels overlap in the examples", async () => {
    const page = await visit(address);
    const names = ["<img src=x onerror=alert(1)>", "]]>&", "\u0001'"];
    const inputs = [
      ...PROBLEMS.map(({ name, example }) => [name, example]),
      ...["maxflow", "mincost"].map((name) => [
        name,
        `from,to,capacity,cost\n${names[0]},${names[1]},1,1\n${names[1]},${names[2]},1,1`,
        { source: [names[0]], sink: [names[2]] },
      ]),
      ["match", `${names[0]},${names[1]}\n${names[2]},${names[1]}`],
      ["assign", `,${names[0]},${names[1]}\n${names[2]},1,2`],
    ];
    for (const [name, text, flags] of inputs) {
      const { problem, instance, report } = await solveText(name, text, flags);
      const faults = await page.evaluate(
        (svg) => {
          const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
          document.body.replaceChildren(root);
          const boxes = [...root.querySelectorAll("text")].map((label) => [
            label.textContent,
            label.getBoundingClientRect(),
          ]);
          const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
          return [
            ...[...root.querySelectorAll("parsererror, img")].map((node) => node.textContent),
            ...boxes
              .filter(
                ([, box], k) =>
                  box.right > root.getBoundingClientRect().right ||
                  boxes.slice(0, k).some(([, other]) => overlap(box, other)),
              )
              .map(([label]) => label),
          ];
        },
        (await problem.draw()).draw(instance, report),
      );
      expect(faults, name).toEqual([]);
    }
  });
});
