// The playground shows one job, solves what is on the screen, and loses nothing. Each test runs in every browser.
import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { writeWorkbook } from "../../src/formats/tables/workbook.ts";
import {
  BROWSERS,
  download,
  drop,
  expectAccessible,
  paste,
  textOf,
  useBrowser,
  useServer,
} from "../support/browser.js";
import { folderWith, tightcut } from "../support/command.js";

const ROUTES = "From,To,Capacity,Cost\nMill,Shop,5,2\n";
const STOCK = { "stock.csv": "Node,Supply\nMill,3\n", "orders.csv": "Node,Demand\nShop,3\n" };
const LINK = "#v=1&p=dominoes&i=eJwzVDDh0tPT0-MCAAb4AVI";
const CHAIN = "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 2\n";
const NARROW = { viewport: { width: 360, height: 740 } };

const soon = (read) => expect.poll(read, { timeout: 15_000 });
const press = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
const settled = (page, state = "solved") => page.waitForSelector(`#result[data-state="${state}"]`);
const marked = (page, kind) =>
  page.$$eval(`.cm-lintRange-${kind}`, (parts) => parts.map((part) => part.textContent).join(""));
const warnsOnLeaving = (page) => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
const answers = (page, value) =>
  soon(async () => (await page.getAttribute("#result", "data-state")) === "solved" && page.textContent("#answer")).toBe(
    value,
  );

/** All that outlives the tab, with the contents of its files. */
function storedText(page) {
  return page.evaluate(async () => {
    const resultOf = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const files = (await resultOf(indexedDB.open("tightcut"))).transaction("files").objectStore("files");
    const rows = await Promise.all([resultOf(files.getAllKeys()), resultOf(files.getAll())]);
    const blobs = [];
    const texts = rows
      .flat()
      .map((row) => JSON.stringify(row, (_, own) => (own instanceof Blob ? blobs.push(own.text()) : own)));
    return [...texts, ...(await Promise.all(blobs)), ...Object.values(localStorage)].join("");
  });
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
    page.on("dialog", (dialog) => dialog.accept());
    await settled(page);
    return page;
  };

  const newTab = async (page, fragment) => {
    const tab = await page.context().newPage();
    tab.on("dialog", (dialog) => dialog.accept());
    await tab.goto(site.address + fragment);
    return tab;
  };

  test("every dropped table counts, comes by link, can be edited and removed, and is downloaded for checking", async () => {
    const page = await visit("#mincost");
    await drop(page, { ...STOCK, "routes.csv": ROUTES });
    await answers(page, "6");
    await press(page, "Copy link");
    const other = await visit(await page.inputValue("#link"));
    expect(await textOf(other, "text-nodes2")).toBe(STOCK["orders.csv"]);
    await press(other, "Remove nodes.txt");
    await paste(other, "Node,Supply\nMill,4\nShop,-4\n", "text-nodes");
    await answers(other, "8");
    await expectAccessible(other);
    const cwd = folderWith(unzipSync(await download(other, "text=Download JSON")));
    expect(tightcut(["check", "mincost", "routes.csv", "mincost-result.json"], { cwd }).status).toBe(0);
  });

  test.each([
    ["mincost", "Warehouse,Store,Capacity,Cost\nMill,Shop,9,7\n"],
    ["maxflow", "Upstream,Downstream,Capacity\nMill,Shop,9\n"],
  ])("%s: routes under other headings are never taken as nodes unasked", async (name, routes) => {
    const page = await visit(`#${name}`);
    await drop(page, { "old.csv": ROUTES });
    await soon(() => textOf(page)).toBe(ROUTES);
    await drop(page, { "new.csv": routes });
    await page.waitForSelector("#question button, #toast:has-text('new.csv')");
    if (await page.isVisible("#question")) await press(page, "A new input");
    await soon(() => textOf(page)).toBe(routes);
    expect(await page.locator(".side .table").count()).toBe(0);
  });

  test("typing at the end of a marked line keeps its line break, and the same error is marked again", async () => {
    const page = await visit("#dominoes");
    await paste(page, "3 4\n..x.\n.x.\n....");
    await soon(() => marked(page, "error")).toBe(".x.");
    await page.keyboard.press("ArrowUp");
    await page.keyboard.press("End");
    await page.keyboard.type(".");
    await answers(page, "4");
    expect(await textOf(page)).toBe("3 4\n..x.\n.x..\n....");
    for (const row of [".x.", "x.x"]) {
      await paste(page, `3 4\n....\n${row}\n....`);
      await soon(() => marked(page, "error")).toBe(row);
    }
    await page.click("nav >> text=party");
    await page.waitForSelector("h1:has-text('arty')");
    await paste(page, "2 1\n5 x\n3\n1 1\n");
    await soon(() => marked(page, "error")).toBe("5 x");
    await page.click(".cm-line:nth-child(2)");
    await page.keyboard.press("End");
    await page.keyboard.press("Backspace");
    await page.keyboard.type("7");
    await soon(() => textOf(page)).toBe("2 1\n5 7\n3\n1 1\n");
  });

  test("a second network takes nothing from the first, but is offered its supplies", async () => {
    const page = await visit("#mincost");
    const first = tightcut(["mincost", "examples/routes.csv", "--nodes", "examples/supplies.csv"]).stdout.trim();
    const example = (name) => readFileSync(`examples/${name}`);
    await drop(page, { "routes.csv": example("routes.csv"), "supplies.csv": example("supplies.csv") });
    await answers(page, first);
    await press(page, "Zoom in");
    const other = {
      "roads.csv": "From,To,Capacity,Cost\nPit,Yard,5,3\n",
      "loads.csv": "Node,Supply\nPit,5\nYard,-5\n",
    };
    await drop(page, other);
    await answers(page, "15");
    expect(await page.$eval("#picture > div", (sheet) => new DOMMatrix(sheet.style.transform).a)).toBe(1);
    const sheets = [
      {
        name: "Routes",
        rows: [
          ["From", "To", "Capacity", "Cost"],
          ["Pit", "Yard", 5, 4],
        ],
      },
      {
        name: "Supplies",
        rows: [
          ["Node", "Supply"],
          ["Pit", 2],
          ["Yard", -2],
        ],
      },
    ];
    await drop(page, Object.fromEntries(await writeWorkbook("plan.xlsx", sheets)));
    await answers(page, "8");
    await press(page, "Undo");
    await answers(page, "15");
    await paste(page, "From,To,Capacity,Cost\nPit,Yard,5,9\n");
    await settled(page, "failed");
    await expectAccessible(page);
    await press(page, "Use loads.csv");
    await answers(page, "45");
  });

  test("Maximize does not carry over to a table of costs", async () => {
    const page = await visit("#assign");
    await paste(page, ",Chess,Drama\nAda,1,5\nLou,7,2\n");
    await page.check("#flag-maximize");
    await answers(page, "12");
    await paste(page, "Worker,Task,Cost\nAda,Mop,4\nAda,Dust,1\n");
    await answers(page, "1");
    expect(await page.isChecked("#flag-maximize")).toBe(false);
    await press(page, "No, thanks");
    expect(await page.isVisible("#offer")).toBe(false);
  });

  test("a file that is still opening does not overwrite what is chosen after it", async () => {
    const page = await visit("#mincost");
    await page.evaluate(() => {
      const read = Blob.prototype.arrayBuffer;
      const arrival = new Promise((done) => (window.arrive = done));
      File.prototype.arrayBuffer = function () {
        return arrival.then(() => read.call(this));
      };
    });
    await drop(page, { "slow.csv": ROUTES });
    await settled(page, "opening");
    expect(await page.textContent("#answer")).toBe("");
    await paste(page, "p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 4\n");
    await page.evaluate(() => window.arrive());
    await answers(page, "4");
    expect(await page.textContent("#toast")).toBe("Not opened: slow.csv.");
  });

  test("a dropped table with a bad cell shows its error, and a question is in view", async () => {
    const page = await visit("#mincost", NARROW);
    await drop(page, { "routes.csv": `${ROUTES}Mill,Yard,4,7\nYard,Shop,4,1O\n` });
    await soon(() => marked(page, "error")).toBe("Yard,Shop,4,1O");
    expect(await page.textContent("#answer")).toBe("");
    await drop(page, { "routes.csv": ROUTES, "old.csv": "Node,Supply\nMill,3\nShop,-3\n" });
    await answers(page, "6");
    await page.evaluate(() => scrollTo(0, 9999));
    await drop(page, { "new.csv": "Node,Supply\nMill,4\nShop,-4\n" });
    const { y, height } = await page.locator("#question").boundingBox();
    expect(y).toBeGreaterThanOrEqual(0);
    expect(y + height).toBeLessThanOrEqual(NARROW.viewport.height);
    expect(await page.textContent("#answer")).toBe("");
    await expectAccessible(page);
    await press(page, "In place of old.csv");
    await answers(page, "8");
  });

  test("Ctrl+Z or Back in a half-typed number leaves the page working", async () => {
    const page = await visit("#party");
    await page.click("nav >> text=maxflow");
    await page.waitForSelector("#flag-source");
    await paste(page, CHAIN);
    await answers(page, "2");
    await page.click("[data-arc='1']");
    await enter(page, "Capacity", "4");
    await page.keyboard.press("Control+z");
    expect(await textOf(page)).toBe(CHAIN);
    await enter(page, "Capacity", "3");
    await page.evaluate(() => history.back());
    await page.waitForSelector("h1:has-text('arty')");
    await settled(page);
    await page.evaluate(() => history.forward());
    await answers(page, "2");
    await page.click("[data-arc='1']");
    await enter(page, "Capacity", "4");
    await page.keyboard.press("Enter");
    await answers(page, "4");
  });

  test("a duplicated and reloaded tab leaves the first tab's work alone", async () => {
    const one = await visit("#dominoes");
    await paste(one, "1 6\n......\n");
    await answers(one, "3");
    const session = await one.evaluate(() => ({ ...sessionStorage }));
    const two = await newTab(one, "");
    await two.evaluate((copy) => void Object.assign(sessionStorage, copy), session);
    await two.goto(`${site.address}#dominoes`);
    await two.reload();
    await answers(two, "3");
    await two.focus("#canvas");
    await two.keyboard.press("Space");
    await answers(two, "2");
    await one.bringToFront();
    await one.reload();
    await answers(one, "3");
  });

  test("quick strokes lose no cell", async () => {
    const page = await visit("#dominoes");
    const side = 104;
    await paste(page, `${side} ${side}\n${`${".".repeat(side)}\n`.repeat(side)}`);
    await answers(page, String(side ** 2 / 2));
    const [x, y] = await middleOf(page, "#canvas");
    const cell = 520 / side;
    for (let stroke = 0; stroke < 20; stroke++) {
      await page.mouse.move(x + cell / 2, y + (2 * stroke - 19.5) * cell);
      await page.mouse.down();
      await page.mouse.move(x + 3.5 * cell, y + (2 * stroke - 19.5) * cell);
      await page.mouse.up();
    }
    await settled(page);
    expect(String(await download(page, "#download-input")).match(/x/g)).toHaveLength(80);
  });

  test("names last as long as their tab, reloads included, unless they are kept; Forget all forgets all", async () => {
    const page = await visit("#dominoes");
    await paste(page, "1 6\n......\n");
    await page.click("nav >> text=match");
    await page.waitForSelector("#download-xlsx");
    await paste(page, "Worker,Task\nzelda@example.org,Chess\nLou,Drama\nKim,Drama\n");
    await answers(page, "2");
    const rows = Array.from({ length: 20_000 }, (_, k) => `zelda${k},Club${k % 7}\n`).join("");
    await drop(page, { "large.csv": `Worker,Task\n${rows}` });
    await answers(page, "7");
    await soon(() => storedText(page)).toMatch("sealed");
    await page.reload();
    await answers(page, "7");
    await press(page, "Undo");
    await answers(page, "2");
    expect(await storedText(page)).not.toMatch("zelda");
    expect(await warnsOnLeaving(page)).toBe(true);
    const visitor = await newTab(page, "#match");
    await settled(visitor);
    await visitor.click("#earlier summary");
    expect(await visitor.textContent("#work")).not.toMatch("zelda");
    expect(await warnsOnLeaving(visitor)).toBe(false);
    await page.bringToFront();
    await press(page, "Keep in this browser");
    await soon(() => storedText(page)).toMatch("zelda@example.org");
    const later = await newTab(page, "#match");
    await soon(() => textOf(later)).toMatch("zelda@example.org");
    await later.click("#earlier summary");
    await press(later, "Forget all");
    await soon(() => storedText(later)).toBe("");
    await page.bringToFront();
    await soon(() => textOf(page)).not.toMatch("zelda");
    expect(await page.evaluate(() => JSON.stringify({ ...sessionStorage }))).not.toMatch(/zelda|1 6/);
  });

  test("source and sink are picked from lists, and the input can be downloaded", async () => {
    const page = await visit("#maxflow");
    const table = 'From,To,Capacity\n"Bath, Avon",Hull,4\nYork,Hull,3\n';
    await paste(page, table);
    await settled(page, "failed");
    await page.selectOption("#flag-source", "Bath, Avon");
    await page.selectOption("#flag-sink", "Hull");
    await answers(page, "4");
    await page.getByLabel("Source 2").selectOption("York");
    await answers(page, "7");
    expect(String(await download(page, "#download-input"))).toBe(table);
  });

  test("an explanation that names Surplus has a button for it", async () => {
    const page = await visit("#mincost");
    await drop(page, { "routes.csv": ROUTES, "stock.csv": "Node,Supply\nMill,9\nShop,-4\n" });
    await answers(page, "INFEASIBLE");
    await press(page, "Turn “Surplus” on");
    await answers(page, "8");
  });

  test("a proposal is shown as its table, changed there, and solved only once it is accepted", async () => {
    const page = await visit("#maxflow", NARROW);
    await paste(page, "From;To;Day;Night\ns;t;12;7");
    await settled(page, "proposed");
    await page.selectOption("select#flag-source", "s");
    await page.selectOption("select#flag-sink", "t");
    await settled(page, "proposed");
    expect(await page.textContent("#answer")).toBe("");
    expect(await page.textContent("#reading tbody")).toMatch("st127");
    await expectAccessible(page);
    await press(page, "See how it is read");
    expect((await page.locator("#reading .question").boundingBox()).y).toBeLessThan(NARROW.viewport.height / 2);
    await press(page, "Go on as shown");
    await answers(page, "12");
    await page.click("#text");
    await page.keyboard.press("Control+End");
    await page.keyboard.type("\ns;t;1;1");
    await answers(page, "13");
    await page.keyboard.press("Control+Home");
    await page.keyboard.press("End");
    await page.keyboard.type("s");
    await settled(page, "proposed");
    await page.getByLabel("Role of Day").selectOption("other");
    await page.getByLabel("Role of Nights").selectOption("capacity");
    await answers(page, "8");
  });

  test("a certain reading is corrected in the same step: a row is left out, and a word gets a meaning", async () => {
    const page = await visit("#assign");
    await paste(page, ",Chess,Drama\nAda,1,x\nLou,7,20\nKim,9,3\n");
    await answers(page, "4");
    await page.click("#reading > summary");
    await page.getByLabel("Use row 4").click();
    await answers(page, "21");
    await page.getByLabel("Meaning of x").selectOption({ label: "Another number…" });
    await enter(page, "Number for x", "2");
    await page.keyboard.press("Enter");
    await answers(page, "9");
    await press(page, "Copy link");
    await answers(await visit(await page.inputValue("#link")), "9");
  });

  test("a grid of codes is read by giving its columns one role, and each code a meaning", async () => {
    const page = await visit("#assign");
    await paste(page, "Who,Mon,Tue,Wed,Thu\nAda,E,L,N,N\nBen,E,N,N,N\n");
    await page.click("text=Several columns at once");
    await press(page, "Set these");
    for (const [code, meaning] of Object.entries({ E: "1", L: "2", N: "no" }))
      await page.getByLabel(`Meaning of ${code}`).selectOption(meaning);
    await answers(page, "3");
  });

  test("a workbook can be edited as text", async () => {
    const page = await visit("#match");
    const rows = [
      ["Worker", "Task"],
      ["Ng", "Chess"],
      ["Li", "Drama"],
    ];
    await drop(page, Object.fromEntries(await writeWorkbook("in.xlsx", [{ name: "Pairs", rows }])));
    await press(page, "Edit as text");
    await soon(() => textOf(page)).toMatch("Ng\tChess");
    await page.reload();
    await soon(() => textOf(page)).toMatch("Worker\tTask");
  });

  test("a file that is dropped on the editor is opened, and not inserted", async () => {
    const page = await visit("#maxflow");
    await drop(page, { "chain.max": CHAIN }, "#text");
    await answers(page, "2");
    expect(await page.textContent("#toast")).toBe("Opened chain.max as the input.");
  });

  test("Tab types a tab within a row of a pasted table, and leaves the editor after Escape", async () => {
    const page = await visit("#match");
    await paste(page, "Worker\tTask\nNg\tChess\n");
    await answers(page, "1");
    await page.keyboard.type("Li");
    await page.keyboard.press("Tab");
    await page.keyboard.type("Drama");
    await answers(page, "2");
    await page.keyboard.press("Escape");
    await page.keyboard.press("Tab");
    expect(await page.locator("#text:focus").count()).toBe(0);
  });

  test("the answer is in view after a long proposal is accepted", async () => {
    const page = await visit("#mincost", NARROW);
    await drop(page, { "routes.csv": "From,To,Foo,Bar\nMill,Shop,2,5\n", ...STOCK });
    await settled(page, "proposed");
    await press(page, "Go on as shown");
    await answers(page, "6");
    expect((await page.locator("#answer").boundingBox()).y).toBeGreaterThan(0);
  });

  test("two tabs keep their own work, and a link and a hundred edits push nothing out", async () => {
    const one = await visit("#dominoes");
    const two = await newTab(one, "#dominoes");
    await paste(two, "1 6\n......\n");
    await answers(two, "3");
    await one.bringToFront();
    await paste(one, "1 2\n..\n");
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

  test("the second version's inputs, files and history open whole, and go with Forget all", async () => {
    const page = await open("");
    page.on("dialog", (dialog) => dialog.accept());
    await page.evaluate(async (routes) => {
      const text = "Node,Supply\nMill,3\nShop,-3\n";
      const files = { nodes: { name: "stock.csv", data: new Blob([text]), text } };
      const draftAt = (cost) => ({ text: routes.replace("5,2", `5,${cost}`), flags: { surplus: true }, files });
      const upload = { name: "far.csv", data: new Blob([routes.replace("5,2", "5,9")]) };
      const opening = indexedDB.open("tightcut", 1);
      await new Promise((done) => (opening.onsuccess = done));
      const transaction = opening.result.transaction("files", "readwrite");
      const put = (kind, record) => transaction.objectStore("files").put(record, [kind, "mincost", record.id]);
      put("history", { id: "h", time: 3, states: [draftAt(1), draftAt(2)], position: 1 });
      put("input", { id: "a", time: 4, draft: draftAt(3) });
      put("input", { id: "b", time: 2, draft: { text: "", upload, flags: {}, files } });
      await new Promise((done) => (transaction.oncomplete = done));
    }, ROUTES);
    await page.click("nav >> text=mincost");
    await answers(page, "9");
    expect(await page.isChecked("#flag-surplus")).toBe(true);
    for (const earlier of ["6", "3"]) {
      await press(page, "Undo");
      await answers(page, earlier);
    }
    await page.click("#earlier summary");
    await page.click("#earlier button:has-text('far.csv')");
    await answers(page, "27");
    await press(page, "Forget all");
    await soon(() => storedText(page)).toBe("");
  });

  test("a contest problem's page has the program that bundle prints, to copy", async () => {
    const page = await visit("#party");
    await press(page, "Copy the program");
    await page.waitForSelector("#toast:has-text('copied')");
    await page.click("#text");
    await page.keyboard.press("Control+a");
    await page.keyboard.press("Control+v");
    expect(String(await download(page, "#download-input"))).toBe(tightcut(["bundle", "party"]).stdout);
  });

  test("a slow click after typing a number picks its arc, and the keyboard keeps its place", async () => {
    const page = await visit("#maxflow");
    await paste(page, CHAIN);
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
    await paste(page, "3 3\n... ...\n...\n");
    await answers(page, "4");
    expect(await marked(page, "warning")).toBe("... ...");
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
    expect(button.y >= 0).toBe(true);
    expect(picture.y + picture.height <= 741).toBe(true);
    expect(picture.width <= 360).toBe(true);
    await press(page, "Zoom in");
    await soon(async () => (await page.locator("#step-picture svg").boundingBox()).width).toBeGreaterThan(
      1.5 * picture.width,
    );
    await paste(page, "From,To,Weight\nAda,Ben,123456789\n");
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
