import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { readWorkbook } from "../../src/formats/tables/workbook.ts";
import {
  PHONE,
  download,
  drop,
  expectAccessible,
  hasNoBrowser,
  storedCounts,
  useBrowser,
  useServer,
} from "../support/browser.js";
import { folderWith, source, tightcut } from "../support/command.js";
import { hardProject } from "../support/hard-event.js";

const HEADINGS = "Name,1st choice,2nd choice";
const ANSWERS = `${HEADINGS}\nAda,Chess,Drama\nBen,Chess,\nCleo,Drama,Choir\n`;
const OPTIONS = "Option,Capacity,Minimum\nChess,1,\nDrama,2,\nChoir,2,\n";
const EVENT = Object.fromEntries(
  ["event-options.csv", "event-answers.csv"].map((name) => [name, readFileSync(`examples/${name}`)]),
);

describe.skipIf(hasNoBrowser)("the organiser's page", () => {
  const visit = useBrowser(useServer());
  const idle = (page) => page.waitForSelector('main[data-busy="false"]');
  const go = (page, step) => page.click(`nav >> text=${step}`);
  const press = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
  const control = (page, label) => page.getByLabel(label).first();
  const status = async (page) => (await idle(page), page.textContent(".pinned"));

  async function type(page, label, text) {
    await control(page, label).fill(text);
    await page.keyboard.press("Enter");
  }

  async function start(files, options) {
    const page = await visit("allocate.html", options);
    await drop(page, files);
    return page;
  }

  /** A line for each person of the result. */
  async function places(page) {
    await go(page, "Result");
    await idle(page);
    return page.$$eval(".people > li > button", (rows) =>
      rows.map((row) => [...row.querySelectorAll("b, .chips > *")].map((part) => part.textContent).join(" | ")),
    );
  }

  async function move(page, name, session) {
    await go(page, "Result");
    await idle(page);
    await page.click(`.people b:text-is("${name}")`);
    await control(page, "Move to").selectOption({ label: await page.textContent(`option:has-text("${session}:")`) });
    await press(page, "Move");
  }

  test.each(["served", "from a file"])(
    "%s: an export becomes a workbook, and a project that the command reads",
    async (how) => {
      const page = await visit(how === "served" ? "allocate.html" : pathToFileURL(resolve("dist/allocate.html")).href);
      await drop(page, EVENT);
      await go(page, "Rules");
      await press(page, "As who may come");
      await type(page, "Places per person", "2");
      await idle(page);
      await control(page, "Keep together").selectOption("Team");
      await control(page, "Cancel sessions below").check();
      expect(await status(page)).toMatch(/^Gave 59 of 60 places.*Checked/);
      await go(page, "Download");
      const workbook = await download(page, "text=Download the workbook");
      const cwd = folderWith({ ...EVENT, "event.tightcut": await download(page, "header >> text=Save project") });
      const rules = "--options event-options.csv --places 2 --require Year --together Team --may-cancel".split(" ");
      const [fromFlags, fromProject] = [["event-answers.csv", ...rules], ["event.tightcut"]].map((args, k) => {
        expect(tightcut(["allocate", ...args, "--out", `${k}.xlsx`], { cwd }).stdout).toMatch(/^Gave 59/);
        return readFileSync(`${cwd}/${k}.xlsx`);
      });
      const cellsOf = async (bytes) => (await readWorkbook(source(bytes), {}))[0].rows.map(({ cells }) => cells);
      expect([await cellsOf(workbook), await cellsOf(fromProject)]).toEqual([
        await cellsOf(fromFlags),
        await cellsOf(fromFlags),
      ]);
      expect([await storedCounts(page), new URL(page.url()).hash]).toEqual([[0, 0, 0, 0], ""]);
      await page.reload();
      await drop(page, { "event.tightcut": readFileSync(`${cwd}/event.tightcut`) });
      expect(await status(page)).toMatch(/^Gave 59 of 60/);
    },
  );

  test.each([
    ["a desk", {}],
    ["a phone in the dark", { ...PHONE, colorScheme: "dark" }],
  ])("every step is accessible on %s, and names no flag", async (_, options) => {
    const page = await visit("allocate.html", options);
    await press(page, "Try an example");
    await idle(page);
    for (const step of ["Answers", "Options", "Rules", "Result", "Download"]) {
      await go(page, step);
      if (step === "Result") await page.click(".people b:text-is('Zed')");
      await expectAccessible(page);
      expect(await page.textContent("main")).not.toMatch(/--[a-z]/);
    }
  });

  test("files find their roles in any order, and none wipes another", async () => {
    const page = await start({ "a.csv": ANSWERS });
    await idle(page);
    expect(await page.getByText("Try an example").count()).toBe(0);
    await drop(page, { "b.csv": "Name\nAda\nBen\nCleo\nDev\n", "c.csv": OPTIONS });
    expect(await places(page)).toEqual([
      "Ada | Drama choice 2",
      "Ben | Chess choice 1",
      "Cleo | Drama choice 1",
      "Dev | no place | did not answer",
    ]);
    await press(page, "Undo");
    expect(await places(page)).toHaveLength(3);
  });

  test("a move by hand is pinned, shows who else moved, and can be undone; names stay text", async () => {
    const name = "<img src=x onerror=alert(1)>";
    const page = await start({ "a.csv": ANSWERS.replace("Ben", name), "b.csv": OPTIONS });
    const before = await places(page);
    await move(page, "Ada", "Chess");
    expect(await status(page)).toMatch(`Ada: Drama → Chess${name}: Chess → no place`);
    expect([(await places(page))[0], await page.locator("img").count()]).toEqual(["Ada | Chess choice 1, pinned", 0]);
    await page.keyboard.press("Control+z");
    expect(await places(page)).toEqual(before);
    const [warning] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
    expect(warning.type()).toBe("beforeunload");
    await warning.accept();
  });

  test("who moved is told against the last settled state, and a capacity below the minimum can be put right", async () => {
    const page = await start({ "a.csv": ANSWERS, "b.csv": OPTIONS.replace("Drama,2,", "Drama,2,2") });
    await go(page, "Options");
    await control(page, "Capacity of Drama").fill("");
    await page.keyboard.type("10", { delay: 300 });
    expect(await status(page)).toMatch("Placed 3 of 3");
    await page.keyboard.press("Enter");
    expect(await status(page)).toMatch("Nobody moved");
    await type(page, "Capacity of Drama", "1");
    expect(await status(page)).toMatch(/Under Options, Drama: .*minimum/);
    await type(page, "Capacity of Drama", "3");
    expect(await status(page)).toMatch("Nobody moved");
  });

  test("options and rules can be typed with no table of them", async () => {
    const page = await start({ "a.csv": "Name,Year,1st choice,2nd choice\nAda,7,Chess,Drama\nBen,9,Chess,Drama\n" });
    await idle(page);
    await go(page, "Rules");
    await control(page, "Who may come").selectOption("Year");
    await go(page, "Options");
    await type(page, "Places in every option", "5");
    await type(page, "Year of Chess", "9-10");
    expect(await places(page)).toEqual(["Ada | Drama choice 2", "Ben | Chess choice 1"]);
    await page.click(".people b:text-is('Ada')");
    await expect
      .poll(() => page.textContent(".details"))
      .toMatch(/Chess is for years 9 and 10\.Move toPick a session…Chess: Chess is for years 9 and 10Move/);
  });

  test("a released result is kept beside late answers alone, and a move overrides it", async () => {
    const kept = readFileSync("test/cli/released/scores-result.xlsx");
    const [{ rows }] = await readWorkbook(source(kept), {});
    const [name, option] = [0, 1].map((k) => rows[1].cells[k]);
    const offered = [...new Set(rows.slice(1).map(({ cells }) => cells[1]))].filter(Boolean);
    const other = offered.find((each) => each !== option);
    const page = await start({
      "late.csv": `${HEADINGS}\nLatecomer,${option},${other}\n`,
      "result.xlsx": kept,
      "options.csv": `Option,Capacity\n${offered.map((each) => `${each},9\n`).join("")}`,
    });
    await go(page, "Rules");
    await control(page, "People with a published place").selectOption("keep");
    const lines = await places(page);
    expect(lines).toContain(`Latecomer | ${option} choice 1`);
    expect(lines).toContain(`${name} | ${option} choice ${rows[1].cells[2]} | kept`);
    await move(page, name, other);
    expect(await status(page)).toMatch(`1 person moved with the last change${name}: ${option} → ${other}`);
  });

  test("once published, late answers move as few as they must", async () => {
    const page = await start({ "a.csv": `${HEADINGS}\nAda,Chess,Drama\n`, "b.csv": OPTIONS });
    await go(page, "Download");
    await press(page, "Mark as published");
    await page.waitForSelector("#notice:has-text('Marked')");
    await drop(page, { "a2.csv": `${HEADINGS}\nAda,Chess,Drama\nBen,Chess,Choir\n` });
    expect(await places(page)).toEqual(["Ada | Chess choice 1", "Ben | Choir choice 2"]);
  });

  test("choices picked by hand keep their ranks, and two columns can tell siblings apart", async () => {
    const page = await start({
      "a.csv": "Email,Child,2nd choice,1st choice\np@x.org,Ada,Drama,Chess\np@x.org,Ben,Chess,Drama\n",
      "b.csv": OPTIONS,
    });
    await idle(page);
    for (const [column, role] of [
      ["Email", "person"],
      ["Child", "person"],
      ["2nd choice", "other"],
      ["1st choice", "other"],
      ["2nd choice", "choices"],
      ["1st choice", "choices"],
    ]) {
      await control(page, `Role of ${column}`).selectOption(role);
      await idle(page);
    }
    expect(await places(page)).toEqual([
      expect.stringMatching(/Ada.* \| Chess choice 1$/),
      expect.stringMatching(/Ben.* \| Drama choice 1$/),
    ]);
  });

  test("a question has a button for each reading; a new export keeps the settings, and another table drops them", async () => {
    const twice = `${ANSWERS}Ada,Choir,Chess\n`;
    const page = await start({ "a.csv": twice, "b.csv": OPTIONS });
    expect(await status(page)).not.toMatch("--");
    await expectAccessible(page);
    await page.click(".status button:has-text('last')");
    await idle(page);
    await drop(page, { "a (1).csv": `${twice}Dev,Choir,\n` });
    expect(await places(page)).toHaveLength(4);
    await go(page, "Answers");
    await page.click("text=Paste cells");
    await control(page, "Answers to paste").fill("Pupil\tWishes\nEli\tChess; Drama\nFay\tDrama; Chess\n");
    await press(page, "Use these cells");
    await idle(page);
    expect([await page.textContent("#notice"), await control(page, "keep the last").isChecked()]).toEqual([
      expect.stringMatching("afresh"),
      false,
    ]);
  });

  test("every one of 2,500 people can be reached, by scrolling or by search", async () => {
    const rows = Array.from({ length: 2500 }, (_, k) => `Pupil ${k + 1},Chess,Drama\n`);
    const page = await start({
      "a.csv": `${HEADINGS}\n${rows.join("")}`,
      "b.csv": "Option,Capacity\nChess,1200\nDrama,1000\n",
    });
    await go(page, "Result");
    await idle(page);
    await expect
      .poll(() => page.evaluate(() => (scrollTo(0, 1e7), document.querySelectorAll(".people > li").length)))
      .toBe(2500);
    await control(page, "Search the result").fill("no place");
    expect(await places(page)).toHaveLength(300);
  });

  test("what Stop leaves on the screen is what is published, saved, reopened and read by the command", async () => {
    const page = await start({ "event.tightcut": hardProject() });
    await press(page, "Stop, and take the best so far");
    expect(await status(page)).toMatch(/^Gave .*Checked: every rule is obeyedSearch on/);
    const shown = await places(page);
    const workbookOf = async (bytes) => (await readWorkbook(source(bytes), {}))[0].rows.map(({ cells }) => cells);
    await go(page, "Download");
    const workbook = await workbookOf(await download(page, "text=Download the workbook"));
    const projects = [await download(page, "header >> text=Save project")];
    await press(page, "Mark as published");
    await page.waitForSelector("#notice:has-text('Marked')");
    expect(await places(page)).toEqual(shown);
    projects.push(await download(page, "header >> text=Save project"));
    for (const project of projects) {
      expect(await places(await start({ "event.tightcut": project }))).toEqual(shown);
      const cwd = folderWith({ "event.tightcut": project });
      expect(tightcut(["allocate", "event.tightcut", "--out", "r.xlsx"], { cwd }).stderr).toMatch("not solved again");
      expect(await workbookOf(readFileSync(`${cwd}/r.xlsx`))).toEqual(workbook);
    }
    await press(page, "Search on");
    await press(page, "Stop, and take the best so far");
    await idle(page);
    await press(page, "Undo");
    expect(await places(page)).toEqual(shown);
  });

  test("late answers alone ask about the published people, and reworded headings keep what was settled", async () => {
    const page = await start({ "a.csv": ANSWERS, "b.csv": OPTIONS });
    await move(page, "Cleo", "Choir");
    const shown = await places(page);
    await go(page, "Download");
    await press(page, "Mark as published");
    await page.waitForSelector("#notice:has-text('Marked')");
    await drop(page, { "late.csv": `${HEADINGS}\nCleo,Drama,Choir\nDev,Chess,Drama\n` });
    await page.waitForSelector(".status.bad:has-text('not among the answers: Ada and Ben')");
    await page.click(".status button:has-text('They stay')");
    expect(await places(page)).toHaveLength(4);
    await drop(page, { "all.csv": `${ANSWERS.replace(HEADINGS, "Pupil,First wish,Second wish")}Dev,Chess,Drama\n` });
    await page.waitForSelector("#notice:has-text('read afresh')");
    expect(await places(page)).toEqual([...shown, "Dev | Drama choice 2"]);
    expect(await page.textContent("main")).toMatch("Kept 3 published places");
  });

  test("one's own options take the example's place, and stay when the answers follow", async () => {
    const page = await visit("allocate.html");
    await press(page, "Try an example");
    await idle(page);
    await drop(page, { "b.csv": OPTIONS.replace("Chess,1", "Chess,2") });
    await page.waitForSelector("#notice:has-text('example is closed')");
    await drop(page, { "a.csv": ANSWERS });
    expect(await places(page)).toEqual(["Ada | Chess choice 1", "Ben | Chess choice 1", "Cleo | Drama choice 1"]);
  });
});
