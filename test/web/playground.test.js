import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { describe, expect, test } from "vitest";
import { PROBLEMS } from "../../src/commands/list.ts";
import { readWorkbook, writeWorkbook } from "../../src/formats/tables/workbook.ts";
import {
  PHONE,
  download,
  drop,
  expectAccessible,
  hasNoBrowser,
  textOf,
  useBrowser,
  useServer,
} from "../support/browser.js";
import { folderWith, solveText, source, tightcut } from "../support/command.js";

const PLAYABLE = PROBLEMS.filter(({ name }) => name !== "allocate");
const exampleOf = (wanted) => PROBLEMS.find(({ name }) => name === wanted).example;
const ROUTES = "From,To,Capacity,Cost\nMill,Shop,5,2\n";
const SUPPLIES = "Node,Supply\nMill,3\nShop,-3\n";
/** Made by the released version. */
const LINK = "#v=1&p=dominoes&i=eJwzVDDh0tPT0-MCAAb4AVI";

describe.skipIf(hasNoBrowser)("the playground", () => {
  const site = useServer();
  const open = useBrowser(site);
  const settled = (page, state = "solved") => page.waitForSelector(`#result[data-state="${state}"]`);
  const answer = async (page) => (await settled(page), page.textContent("#answer"));

  async function visit(url, options) {
    const page = await open(url, options);
    page.on("dialog", (dialog) => dialog.accept());
    await settled(page);
    return page;
  }

  async function middleOfBoard(page) {
    await page.locator("#canvas").scrollIntoViewIfNeeded();
    const { x, y, width, height } = await page.locator("#canvas").boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  test("the front page shows every problem by its picture, and leads on", async () => {
    const page = await open("", PHONE);
    await expect
      .poll(() => page.$$eval(".cards img", (images) => images.filter((image) => image.naturalWidth > 0).length))
      .toBe(PLAYABLE.length);
    await expectAccessible(page);
    await drop(page, { "answers.csv": "Name,1st choice\nAda,Chess\n" });
    await page.waitForSelector("#toast:has-text('organiser')");
    await page.click(".cards a[href='#party']");
    await settled(page);
    expect(await page.textContent("#work")).toMatch(/n professors[^]*p_1 \.\.\. p_n[^]*1 ≤ n, m ≤ 100/);
    await page.goto(`${site.address}#allocate`);
    await page.waitForURL("**/allocate.html");
  });

  test.each(PLAYABLE.map((problem, k) => [problem.name, problem, k]))(
    "%s: the example is solved, checked and accessible",
    async (name, { example, teach }, k) => {
      const page = await visit(`#${name}`, {
        colorScheme: k % 2 ? "dark" : "light",
        viewport: { width: k % 3 ? 1280 : 360, height: 800 },
      });
      expect(await answer(page)).toBe((await solveText(name, example)).line);
      expect(await page.textContent("#verdict")).toMatch("Proof checked");
      await expectAccessible(page);
      const overhangs = await page.$$eval("#picture svg", (pictures) =>
        pictures.map((svg) => svg.getBoundingClientRect().right - svg.parentElement.getBoundingClientRect().right),
      );
      expect(Math.max(0, ...overhangs)).toBeLessThan(1);
      if (!teach) return;
      await page.click("#show-lesson");
      await page.waitForSelector("#step-picture svg");
      await page.click("#step-next");
      expect(await page.textContent("#step-count")).toMatch(/^Step 2 of/);
      await expectAccessible(page);
    },
  );

  test("a board changes by click, drag and keyboard, and survives a reload", async () => {
    const page = await visit("#dominoes");
    await page.fill("#text", "1 4\n....\n");
    expect(await answer(page)).toBe("2");
    const { x, y, width, height } = await page.locator("#canvas").boundingBox();
    await page.mouse.click(x + width / 2 - 20, y + height / 2);
    expect(await answer(page)).toBe("1");
    expect(await textOf(page)).toBe("1 4\n.x..\n");
    await page.keyboard.press("Space");
    expect(await answer(page)).toBe("2");
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 80, y + height / 2);
    await page.mouse.up();
    await page.reload();
    expect(await answer(page)).toBe("0");
    expect(await textOf(page)).toBe("1 4\n.xxx\n");
  });

  test("an input error points at its line", async () => {
    const page = await visit("#party");
    await page.fill("#text", "1 1\n1\nlots\n1 1\n");
    await settled(page, "failed");
    expect(await page.textContent("#error")).toMatch(/Line 3, column 1: expected .* found "lots"/);
    expect(await page.textContent("#answer")).toBe("");
    expect(await page.textContent(".cm-lintRange-error")).toBe("lots");
    await page.hover(".cm-lintRange-error");
    expect(await page.textContent(".cm-diagnostic")).toMatch(/^Expected .* found "lots"/);
    await expectAccessible(page);
  });

  test("a long solve can be cancelled, and its file survives a reload", async () => {
    const page = await visit("#dominoes");
    const buffer = Buffer.from(tightcut(["generate", "dominoes", "--size", "2500", "--shape", "blocked-1"]).stdout);
    await page.setInputFiles("#file", { name: "large.in", mimeType: "text/plain", buffer });
    await settled(page, "solving");
    expect(await page.textContent("#answer")).toBe("");
    await page.waitForSelector("#cancel");
    await page.dblclick("#cancel", { force: true });
    await page.waitForTimeout(300);
    expect(await page.getAttribute("#result", "data-state")).toBe("cancelled");
    await page.reload();
    await expect.poll(() => page.textContent(".file")).toMatch("large.in");
    await page.click("#example");
    expect(await answer(page)).toBe((await solveText("dominoes", PROBLEMS[1].example)).line);
  });

  test("a link carries the input and the flags to another browser", async () => {
    const page = await visit("#assign");
    await page.fill("#text", ",Zoë,Bo\nx,1,5\ny,7,2\n");
    await page.check("#flag-maximize");
    await page.click("#copy-link");
    await page.waitForSelector("#toast:not(:empty)");
    const other = await visit(await page.evaluate(() => navigator.clipboard.readText()));
    expect(await answer(other)).toBe("12");
    expect(await textOf(other)).toBe(",Zoë,Bo\nx,1,5\ny,7,2\n");
    expect(JSON.parse(await download(other, "text=Download JSON"))).toMatchObject({ problem: "assign", answer: 12 });
  });

  test("a saved link of version 1 opens, and a damaged or newer one says so", async () => {
    const page = await visit(LINK);
    expect(await textOf(page)).toBe("1 4\n....\n");
    for (const [fragment, message] of [
      ["v=1&p=party&i=eJwzVD", "damaged"],
      ["v=2&p=party", "newer"],
    ]) {
      await page.goto(`${site.address}#${fragment}`);
      await expect.poll(() => page.textContent("#toast")).toMatch(message);
    }
  });

  test("typing, painting, dropping, Example and a link are steps of one history, which survives a reload", async () => {
    const page = await visit("#dominoes");
    const steps = [
      exampleOf("dominoes"),
      "1 3\n...\n",
      "1 3\n.x.\n",
      "2 1\n.\n.\n",
      exampleOf("dominoes"),
      "1 4\n....\n",
    ];
    const acts = [
      () => page.fill("#text", steps[1]),
      () => middleOfBoard(page).then(({ x, y }) => page.mouse.click(x, y)),
      () => drop(page, { "board.in": steps[3] }),
      () => page.click("#example"),
      () => page.goto(site.address + LINK),
    ];
    for (const [k, act] of acts.entries()) {
      await act();
      await expect.poll(() => textOf(page)).toBe(steps[k + 1]);
      await settled(page);
    }
    await page.reload();
    await settled(page);
    await page.focus("#text");
    for (const earlier of steps.toReversed().slice(1)) {
      await page.keyboard.press("Control+z");
      expect(await textOf(page)).toBe(earlier);
    }
    await page.click("#redo");
    expect(await answer(page)).toBe("1");
    expect(await textOf(page)).toEqual(steps[1]);
  });

  test("supplies may be dropped or pasted beside the routes, and messages name the page's controls", async () => {
    const page = await visit("#mincost");
    await page.fill("#text", ROUTES);
    await settled(page, "failed");
    expect(await page.textContent("#error")).toMatch(/“Nodes”.*“Source” and “Sink”/);
    await drop(page, { "stock.csv": SUPPLIES });
    await expect.poll(() => answer(page)).toBe("6");
    expect(await textOf(page)).toBe(ROUTES);
    await page.fill("#text-nodes", "Node\tSupply\nMill\t9\nShop\t-4");
    expect(await answer(page)).toBe("INFEASIBLE");
    expect(await page.textContent("#explanation")).toEqual(expect.stringMatching("“Surplus”"));
  });

  test("an option in use is never hidden, and a link cannot bring one that has no control", async () => {
    const page = await visit("#assign");
    await page.click("#more summary");
    await page.fill("#flag-best", "2");
    await page.click("#more summary");
    await page.waitForSelector("#flags #flag-best");
    const other = await visit(`${LINK}&f=${encodeURIComponent('{"decimal":"comma","nonsense":true}')}`);
    expect(JSON.parse(await download(other, "text=Download JSON"))).not.toHaveProperty("flags");
  });

  test("the board and the link belong to the present input", async () => {
    const page = await visit("#dominoes");
    const look = () => page.$eval("#canvas", (canvas) => canvas.toDataURL());
    await page.fill("#text", "1 2\n..\n");
    await settled(page);
    const expected = await look();
    await page.click("#example");
    await page.click("#copy-link");
    await page.waitForSelector("#link");
    await page.click("#show-lesson");
    await page.fill("#text", "1 2\n..\n");
    await settled(page);
    await page.click("#show-solution");
    expect(await look()).toEqual(expected);
    expect(await page.isVisible("#link")).toBe(false);
  });

  test("a file that is edited on disk stays as it was opened, and a workbook shows its progress", async () => {
    const page = await visit("#maxflow");
    const rows = [["From", "To", "Capacity"], ...Array.from({ length: 20_000 }, () => ["s", "t", 1])];
    const [[, bytes]] = await writeWorkbook("in.xlsx", [{ name: "Arcs", rows }]);
    const path = `${folderWith({ "in.xlsx": bytes })}/in.xlsx`;
    await page.evaluate(() =>
      new MutationObserver(() => (window.stages += document.getElementById("stage")?.textContent)).observe(
        document.getElementById("result"),
        { characterData: true, subtree: true },
      ),
    );
    await page.setInputFiles("#file", path);
    await page.waitForSelector(".file");
    writeFileSync(path, "changed");
    await page.selectOption("select#flag-source", "s");
    await page.selectOption("select#flag-sink", "t");
    expect(await answer(page)).toBe("20000");
    expect(await page.evaluate(() => window.stages)).toEqual(expect.stringMatching(/Reading row [\d,]+/));
  });

  test("a long list can be shown whole", async () => {
    const page = await visit("#match");
    await page.fill("#text", Array.from({ length: 60 }, (_, k) => `Row${k},Column${k}\n`).join(""));
    await page.click("#explanation button:has-text('Show the other')");
    await expect.poll(() => page.textContent("#explanation")).toMatch(/^(?![^]*JSON)[^]*Row59/i);
  });

  test("a network and a tree are edited in their pictures", async () => {
    const page = await visit("#maxflow");
    await page.fill("#text", "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 2\n");
    await settled(page);
    await page.click("[data-arc='1']");
    await page.getByLabel("Capacity", { exact: true }).fill("4");
    await page.keyboard.press("Enter");
    expect(await answer(page)).toBe("4");
    await page.click("[data-node='0']");
    await page.click("text=Join to…");
    await page.click("[data-node='2']");
    expect(await answer(page)).toBe("5");
    expect(await textOf(page)).toBe("p max 3 3\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\na 1 3 1\n");
    await expectAccessible(page);
    await page.click("nav >> text=tree");
    await page.fill("#text", "3 3\n1 2 5\n2 3 1\n1 3 2\n1 2\n2 3\n");
    expect(await answer(page)).toBe("3");
    await page.click("[data-arc='2']");
    await page.click("text=Take into the tree");
    expect(await answer(page)).toBe("0");
  });

  test("a finger that scrolls or pinches does not paint, and a tap does", async () => {
    const page = await visit("#dominoes", PHONE);
    const { x, y } = await middleOfBoard(page);
    const session = await page.context().newCDPSession(page);
    const scrolled = await page.evaluate(() => scrollY);
    for (const fingers of [[-1], [-1, 1]]) {
      for (let step = 0; step <= 6; step++) {
        const touchPoints = step < 6 ? fingers.map((way, id) => ({ id, x, y: y + way * (10 + 12 * step) })) : [];
        await session.send("Input.dispatchTouchEvent", {
          type: step === 0 ? "touchStart" : step < 6 ? "touchMove" : "touchEnd",
          touchPoints,
        });
      }
    }
    expect(await textOf(page)).toEqual(exampleOf("dominoes"));
    expect(await page.evaluate(() => scrollY)).toEqual(expect.toSatisfy((now) => now > scrolled));
    const other = await visit(LINK, PHONE);
    await other.touchscreen.tap(...Object.values(await middleOfBoard(other)).map((at, k) => at - (k ? 0 : 20)));
    await expect.poll(() => textOf(other)).toBe("1 4\n.x..\n");
  });

  test("with “Drag to paint”, a finger paints, and a pinch zooms and paints nothing", async () => {
    const page = await visit(LINK, PHONE);
    await page.getByLabel("Drag to paint").check();
    const { x, y } = await middleOfBoard(page);
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...offsets) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: offsets.map((dx, id) => ({ id, x: x + dx, y })) });
    const look = () => page.$eval("#canvas", (canvas) => canvas.toDataURL());
    const before = await look();
    await touch("touchStart", -20);
    await touch("touchStart", -20, 20);
    await touch("touchMove", -40, 40);
    await touch("touchEnd");
    expect(await textOf(page)).toBe("1 4\n....\n");
    expect(await look()).not.toBe(before);
    await page.getByRole("button", { name: "Fit" }).dispatchEvent("click");
    await touch("touchStart", -20);
    await touch("touchMove", 20);
    await touch("touchEnd");
    await expect.poll(() => textOf(page)).toBe("1 4\n.xx.\n");
  });

  test("from one file, a table goes in and a workbook comes out, and names stay text", async () => {
    const page = await visit(`${pathToFileURL(resolve("dist/tightcut.html"))}#assign`);
    const name = "<img src=x onerror=alert(1)>";
    await drop(page, { "in.csv": `,Chess,]]>&\n${name},1,5\nLou,7,2\n` });
    await expect.poll(() => answer(page)).toBe("3");
    expect(await page.locator("#work img").count()).toBe(0);
    expect(await page.textContent("#picture svg")).toEqual(expect.stringContaining("]]>&"));
    const [{ rows }] = await readWorkbook(source(await download(page, "#download-xlsx")), {});
    expect(rows[1].cells).toEqual(expect.arrayContaining([name, "Chess"]));
  });

  test("every picture is well-formed XML, and no labels overlap in the examples", async () => {
    const page = await visit("#party");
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

  test("no arc passes behind a node, in the networks' pictures and lessons", async () => {
    const page = await open("");
    const roads = Array.from({ length: 20 }, (_, k) => [1, 5].map((step) => `City${k},City${(k + step) % 20},9\n`));
    const mesh = {
      name: "maxflow",
      example: `From,To,Capacity\n${roads.flat().join("")}`,
      flags: { source: "City0", sink: "City9" },
    };
    for (const { name, example, flags } of [...PLAYABLE, mesh]) {
      const { problem, instance, report } = await solveText(name, example, flags);
      const pictures = [
        (await problem.draw()).draw(instance, report),
        (await problem.teach?.())?.teach(instance).steps.at(-1).svg ?? "<svg/>",
      ];
      const crossings = await page.evaluate(
        (all) =>
          all.flatMap((svg) => {
            document.body.replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
            const nodes = [...document.querySelectorAll("rect.node, rect.node-in")]
              .map((node) => [node, node.getBBox()])
              .filter(([, { height }]) => height > 20);
            return [...document.querySelectorAll("path:is(.idle, .used, .cut, .heavy)")].flatMap((arc) => {
              const points = Array.from({ length: 39 }, (_, k) =>
                arc.getPointAtLength((arc.getTotalLength() * (k + 1)) / 40),
              );
              const inside = nodes.filter(
                ([node, { x, y, width, height }]) =>
                  ["e", "f"].every((shift) => node.getCTM()[shift] === arc.getCTM()[shift]) &&
                  points.some((p) => p.x > x + 6 && p.x < x + width - 6 && p.y > y + 6 && p.y < y + height - 6),
              );
              return inside.map(() => arc.getAttribute("d"));
            });
          }),
        pictures,
      );
      expect(crossings, name).toEqual([]);
    }
  });
});
