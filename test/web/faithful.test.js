// The pages solve what is on the screen, and lose nothing.
import { unzipSync } from "fflate";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { writeWorkbook } from "../../src/formats/tables/workbook.ts";
import { BROWSERS, download, drop, expectAccessible, textOf, useBrowser, useServer } from "../support/browser.js";
import { folderWith, tightcut } from "../support/command.js";

const ROUTES = "From,To,Capacity,Cost\nMill,Shop,5,2\n";
const STOCK = { "stock.csv": "Node,Supply\nMill,3\n", "orders.csv": "Node,Demand\nShop,3\n" };
const LINK = "#v=1&p=dominoes&i=eJwzVDDh0tPT0-MCAAb4AVI";
const NARROW = { viewport: { width: 360, height: 740 } };

const soon = (read) => expect.poll(read, { timeout: 15_000 });
const press = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
const settled = (page) => page.waitForSelector('#result[data-state="solved"]');
const answers = (page, value) =>
  soon(async () => (await page.getAttribute("#result", "data-state")) === "solved" && page.textContent("#answer")).toBe(
    value,
  );

async function retype(page, text, id = "text") {
  await page.click(`#${id}`);
  await page.keyboard.press("Control+a");
  await page.evaluate((pasted) => {
    const event = new Event("paste", { bubbles: true, cancelable: true });
    document.activeElement.dispatchEvent(Object.assign(event, { clipboardData: { getData: () => pasted } }));
  }, text);
}

async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).click();
  await page.keyboard.press("Control+a");
  await page.keyboard.type(text);
}

async function middleOf(page, selector) {
  await page.locator(selector).scrollIntoViewIfNeeded();
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  return [x + width / 2, y + height / 2];
}

describe.each(BROWSERS)("the playground in %s", (browser) => {
  const site = useServer();
  const open = useBrowser(site, browser);
  const visit = async (...given) => {
    const page = await open(...given);
    await settled(page);
    return page;
  };

  test("every dropped table counts, comes by link, can be edited and removed, and is downloaded for checking", async () => {
    const page = await visit("#mincost");
    await drop(page, { ...STOCK, "routes.csv": ROUTES });
    await answers(page, "6");
    await press(page, "Copy link");
    const other = await visit(await page.inputValue("#link"));
    expect(await textOf(other, "text-nodes2")).toBe(STOCK["orders.csv"]);
    await press(other, "Remove nodes.txt");
    await retype(other, "Node,Supply\nMill,4\nShop,-4\n", "text-nodes");
    await answers(other, "8");
    await expectAccessible(other);
    const cwd = folderWith(unzipSync(await download(other, "text=Download JSON")));
    expect(tightcut(["check", "mincost", "input", "mincost-result.json"], { cwd }).status).toBe(0);
  });

  test.each([
    ["mincost", "Warehouse,Store,Capacity,Cost\nMill,Shop,9,7\n"],
    ["maxflow", "Upstream,Downstream,Capacity\nMill,Shop,9\n"],
  ])("%s: routes under other headings are never taken as nodes unasked", async (name, routes) => {
    const page = await visit(`#${name}`);
    await drop(page, { "old.csv": ROUTES });
    await soon(() => textOf(page)).toBe(ROUTES);
    await drop(page, { "new.csv": routes });
    await page.waitForSelector("#questions button, #toast:has-text('new.csv')");
    if (await page.isVisible("#questions button")) await press(page, "The input");
    await soon(() => textOf(page)).toBe(routes);
    expect(await page.locator(".side .table").count()).toBe(0);
  });

  test("a new input keeps only the ends and the tables that fit it", async () => {
    const page = await visit("#maxflow");
    await page.fill("#flag-sink", "5");
    await answers(page, "6.5");
    expect(await page.textContent("#notes")).toMatch("“Sink” takes the place of the file's own sink, node 6");
    await retype(page, "p max 5 2\nn 1 s\nn 2 t\na 1 2 7\na 1 5 1\n");
    await answers(page, "7");
    expect(await page.inputValue("#flag-sink")).toBe("");
    await page.click("nav >> text=mincost");
    await page.waitForSelector("h1:has-text('cost')");
    await drop(page, { ...STOCK, "routes.csv": ROUTES });
    await answers(page, "6");
    await drop(page, { "dearer.csv": ROUTES.replace("5,2", "5,3") });
    await answers(page, "9");
    await drop(page, { "other.min": "p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 4\n" });
    await answers(page, "4");
    expect(await page.locator(".side .table").count()).toBe(0);
  });

  test("a workbook can be edited as text, and a heading such as Surname is no bar to a reload", async () => {
    const page = await visit("#match");
    const rows = [
      ["Surname", "Preference"],
      ["Ng", "Chess"],
      ["Li", "Drama"],
    ];
    await drop(page, Object.fromEntries(await writeWorkbook("in.xlsx", [{ name: "Pairs", rows }])));
    await press(page, "As headings");
    await press(page, "Edit as text");
    await soon(() => textOf(page)).toMatch("Ng\tChess");
    await page.waitForTimeout(200);
    await page.reload();
    await soon(() => textOf(page)).toMatch("Surname\tPreference");
  });

  test("two tabs keep their own work, and a link and a hundred edits push nothing out", async () => {
    const one = await visit("#dominoes");
    const two = await one.context().newPage();
    await two.goto(`${site.address}#dominoes`);
    await retype(two, "1 6\n......\n");
    await answers(two, "3");
    await one.bringToFront();
    await retype(one, "1 2\n..\n");
    await answers(one, "1");
    await two.bringToFront();
    await two.reload();
    await answers(two, "3");
    await two.goto(site.address + LINK);
    await answers(two, "2");
    await two.focus("#canvas");
    for (let edit = 0; edit < 105; edit++) await two.keyboard.press("Space");
    await two.click("#earlier summary");
    await soon(() => two.textContent("#earlier")).toMatch(/1 2 ⏎ \.\.[^]*1 6 ⏎/);
    await two.click("#earlier button:has-text('1 6 ⏎')");
    await answers(two, "3");
  }, 90_000);

  test("the first version's saved history opens whole", async () => {
    const page = await open("");
    await page.evaluate(async (routes) => {
      const text = "Node,Supply\nMill,3\nShop,-3\n";
      const files = { nodes: { name: "Nodes", data: new Blob([text]), text } };
      const opening = indexedDB.open("tightcut", 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore("files");
      await new Promise((done) => (opening.onsuccess = done));
      const transaction = opening.result.transaction("files", "readwrite");
      const states = [routes.replace("5,2", "5,1"), routes].map((own) => ({ text: own, flags: {}, files }));
      transaction.objectStore("files").put({ files }, "mincost");
      transaction.objectStore("files").put([states, 1], "history of mincost");
      localStorage["tightcut.1.mincost"] = JSON.stringify({ hasFiles: true, text: routes, flags: {} });
      await new Promise((done) => (transaction.oncomplete = done));
    }, ROUTES);
    await page.click("nav >> text=mincost");
    await answers(page, "6");
    await press(page, "Undo");
    await answers(page, "3");
  });

  test("a slow click after typing a number picks its arc, and the keyboard keeps its place", async () => {
    const page = await visit("#maxflow");
    await retype(page, "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 2\n");
    await answers(page, "2");
    await page.click("[data-arc='1']");
    await enter(page, "Capacity", "40");
    await page.mouse.click(...(await middleOf(page, "[data-arc='0']")), { delay: 700 });
    await page.waitForSelector("#graph-bar:has-text('Arc 1 → 2')");
    await enter(page, "Capacity", "30");
    await page.keyboard.press("Enter");
    await answers(page, "30");
    expect(await page.evaluate(() => document.activeElement.value)).toBe("30");
    await page.getByRole("button", { name: "Remove", exact: true }).press("Enter");
    await answers(page, "0");
    expect(await page.evaluate(() => document.activeElement.closest("#result")?.id)).toBe("result");
  });

  test("a warning is on its line, and its going moves no board under a drag", async () => {
    const page = await visit("#dominoes", NARROW);
    await retype(page, "3 3\n... ...\n...\n");
    await answers(page, "4");
    expect(await page.textContent(".cm-line.warning")).toBe("... ...");
    const [x, y] = await middleOf(page, "#canvas");
    await page.mouse.move(x - 56, y);
    await page.mouse.down();
    await page.waitForTimeout(600);
    await page.mouse.move(x + 56, y);
    await page.mouse.up();
    await soon(() => textOf(page)).toBe("3 3\n...\nxxx\n...\n");
  });

  test("a lesson is in view with its buttons, zooms, keeps its step, and says why there is none", async () => {
    const page = await visit("#pair", NARROW);
    await press(page, "How it works");
    for (let step = 0; step < 2; step++) await press(page, "Next");
    await press(page, "Solution");
    await press(page, "How it works");
    expect(await page.textContent("#step-count")).toMatch("Step 3 of");
    const [button, picture] = await Promise.all(
      ["#step-next", "#step-picture svg"].map((part) => page.locator(part).boundingBox()),
    );
    expect([button.y >= 0, picture.y + picture.height <= 741, picture.width <= 360]).toEqual([true, true, true]);
    await press(page, "Zoom in");
    await soon(async () => (await page.locator("#step-picture svg").boundingBox()).width).toBeGreaterThan(
      1.5 * picture.width,
    );
    await retype(page, "From,To,Weight\nAda,Ben,123456789\n");
    await soon(() => page.textContent("#step-text")).toMatch("more than seven digits");
  });

  test("of a very long list only what is in view is drawn", async () => {
    const page = await visit("#match");
    await drop(page, { "in.csv": Array.from({ length: 20_000 }, (_, k) => `Row${k},Column${k}\n`).join("") });
    await answers(page, "20000");
    await page.click("#explanation button:has-text('Show the other')");
    await page.waitForSelector("#explanation .cm-line");
    expect(await page.locator("#explanation .cm-line").count()).toBeLessThan(500);
  });

  test("the cut of a dropped photograph follows the brush", async () => {
    const page = await open("#photo");
    await page.waitForSelector("#verdict:has-text('Proof checked')");
    const png = new PNG({ width: 120, height: 80 });
    for (let pixel = 0; pixel < 9600; pixel++)
      png.data.set(pixel % 120 < 40 ? [200, 30, 30, 255] : [20, 90, 200, 255], 4 * pixel);
    await drop(page, { "flag.png": PNG.sync.write(png) });
    await page.waitForSelector("text=Paint a stroke");
    const { x, y, width, height } = await page.locator("#photograph").boundingBox();
    await page.mouse.click(x + width / 6, y + height / 3);
    await press(page, "Leave out");
    await page.mouse.click(x + width / 1.2, y + height / 3);
    await page.waitForSelector("text=3200 of 120 × 80 pixels are kept");
    await page.waitForSelector("#verdict:has-text('Proof checked')");
    await expectAccessible(page);
  });
});

describe.each(BROWSERS)("the organiser's page in %s", (browser) => {
  const open = useBrowser(useServer(), browser);
  const ANSWERS = "Name,1st choice,2nd choice\nAda,Chess,Drama\nBen,Chess,\nCleo,Drama,Choir\n";
  const OPTIONS = "Option,Capacity,Minimum\nChess,1,\nDrama,2,\nChoir,2,\n";
  const says = (page, text) => soon(() => page.textContent(".pinned")).toMatch(text);

  async function start(files, options) {
    const page = await open("allocate.html", options);
    await drop(page, files);
    await page.waitForSelector('main[data-busy="false"] .status');
    return page;
  }

  async function move(page, name, session) {
    await page.click("nav >> text=Result");
    await page.click(`.people b:text-is("${name}")`);
    await page.getByLabel("Move to").selectOption({ label: await page.textContent(`option:has-text("${session}:")`) });
    await press(page, "Move");
  }

  test("a move that the rules forbid says why, and keeps the result", async () => {
    const page = await start({ "a.csv": ANSWERS, "o.csv": OPTIONS.replace("Choir,2,", "Choir,2,1") });
    await move(page, "Cleo", "Drama");
    await page.waitForSelector(".details .warning:has-text('Choir needs at least 1')");
    await says(page, "Placed 3 of 3");
  });

  test("a pin on someone who has withdrawn is removed by a button", async () => {
    const page = await start({ "a.csv": ANSWERS, "o.csv": OPTIONS });
    await move(page, "Cleo", "Choir");
    await drop(page, { "b.csv": ANSWERS.replace(/Cleo.*\n/, "") });
    await press(page, "Remove Cleo → Choir from “Placed by hand”");
    await says(page, "Placed 2 of 2");
  });

  test("a cell is corrected, and a namesake gets an e-mail, on the page", async () => {
    const page = await start({ "a.csv": `${ANSWERS}Ada,Choir,\n`, "o.csv": OPTIONS.replace("Drama,2", "Drama,lots") });
    for (const [row, label, text] of [
      [3, "Capacity", "2"],
      [5, "E-mail", "ada@example.org"],
    ]) {
      await page.click(`text=Correct row ${row}`);
      await page.locator(".pinned").getByLabel(label).fill(text);
      await expectAccessible(page);
      await press(page, "Use this row");
    }
    await says(page, "Placed 4 of 4");
  });

  test("a slot that is renamed keeps its sessions filled", async () => {
    const page = await start({
      "a.csv": "Name,Morning [1st],Afternoon [1st]\nAda,Chess,Choir\nBen,Drama,Choir\n",
      "o.csv": "Option,Slot,Capacity\nChess,Morning,2\nDrama,Morning,2\nChoir,Afternoon,2\n",
    });
    await page.click("nav >> text=Options");
    await enter(page, "Slot of Chess (Morning)", "Early");
    await page.keyboard.press("Enter");
    await page.waitForSelector("#notice:has-text('Morning is now Early')");
    await says(page, "4 of 4");
  });

  test("columns are ranked as they are marked", async () => {
    const page = await start({ "a.csv": "Name,Else,Best\nAda,Drama,Chess\n", "o.csv": OPTIONS });
    for (const [column, role] of [
      ["Else", "other"],
      ["Best", "choices"],
      ["Else", "choices"],
    ]) {
      await page.getByLabel(`Role of ${column}`).selectOption(role);
      await page.waitForTimeout(300);
    }
    await page.click("nav >> text=Result");
    await soon(() => page.textContent(".people")).toMatch("Chess");
  });

  test("the steps do not overlap with large text on a phone", async () => {
    const page = await open("allocate.html", NARROW);
    const spill = await page.$$eval(
      "nav button",
      (steps) =>
        steps.map((step) => (step.style.fontSize = "26px")) && steps.map((step) => step.scrollWidth - step.clientWidth),
    );
    expect(Math.max(...spill)).toBe(0);
  });
});
