import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { readWorkbook } from "../../src/formats/tables/workbook.ts";
import {
  BROWSERS,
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

const idle = (page) => page.waitForSelector('main[data-busy="false"]');
const go = (page, step) => page.click(`nav >> text=${step}`);
const press = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
const control = (page, label) => page.getByLabel(label).first();
const status = async (page) => (await idle(page), page.textContent(".pinned"));

async function type(page, label, text) {
  await control(page, label).click();
  await page.keyboard.press("Control+a");
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
  await idle(page);
}

/** Drops files on a page that has a job, and answers its question. */
async function dropAnd(page, files, button) {
  await drop(page, files);
  await press(page, button);
  await idle(page);
}

async function paste(page, text) {
  await go(page, "Answers");
  if (!(await control(page, "Answers to paste").isVisible())) await page.click("summary:has-text('Paste')");
  await control(page, "Answers to paste").click();
  await page.keyboard.type(text);
  await press(page, "Add these answers");
  await idle(page);
}

async function publish(page) {
  await idle(page);
  await go(page, "Download");
  await press(page, "Mark as published");
  await page.waitForSelector("#notice:has-text('Marked')");
  await idle(page);
}

/** A line for each person of the result. */
async function places(page) {
  await go(page, "Result");
  await idle(page);
  return page.$$eval(".people > li > button", (rows) =>
    rows.map((row) => [...row.querySelectorAll("b, .chips > *")].map((part) => part.textContent).join(" | ")),
  );
}

/** Opens a person, and returns the sessions under "Move to", each with whether it is barred. */
async function targets(page, name) {
  await go(page, "Result");
  await idle(page);
  await page.click(`.people b:text-is("${name}")`);
  await page.waitForSelector(".details .reasons li");
  return control(page, "Move to").evaluate(({ options }) =>
    [...options].slice(1).map(({ text, disabled }) => `${text}${disabled ? " [barred]" : ""}`),
  );
}

async function move(page, name, session) {
  const label = (await targets(page, name)).find((text) => text.startsWith(`${session}:`));
  await control(page, "Move to").selectOption({ label });
  await press(page, "Move");
  await idle(page);
}

function starter(visit) {
  return async (files, options) => {
    const page = await visit("allocate.html", options);
    await drop(page, files);
    await page.waitForSelector(".status, #proposal");
    return page;
  };
}

describe.skipIf(hasNoBrowser)("the organiser's page", () => {
  const visit = useBrowser(useServer());
  const start = starter(visit);

  test.each(["served", "from a file"])(
    "%s: an export becomes a workbook, and a project that the command reads",
    async (how) => {
      const page = await visit(how === "served" ? "allocate.html" : pathToFileURL(resolve("dist/allocate.html")).href);
      await drop(page, EVENT);
      await go(page, "Rules");
      await idle(page);
      await control(page, "Who may come").selectOption("Year");
      await type(page, "Places per person", "2");
      await idle(page);
      await control(page, "Keep together").selectOption("Team");
      await control(page, "Cancel sessions below").check();
      expect(await status(page)).toMatch(/^Gave 59 of 60 places.*Checked/);
      await go(page, "Download");
      const workbook = await download(page, "text=Download the workbook");
      const cwd = folderWith({ ...EVENT, "event.tightcut": await download(page, "header >> text=Save project") });
      const rules = "--options event-options.csv --places 2 --require Year --together Team --may-cancel".split(" ");
      const workbookOf = (args, k) => {
        expect(tightcut(["allocate", ...args, "--out", `${k}.xlsx`], { cwd }).stdout).toMatch(/^Gave 59/);
        return readFileSync(`${cwd}/${k}.xlsx`);
      };
      const fromFlags = workbookOf(["event-answers.csv", ...rules], 0);
      const fromProject = workbookOf(["event.tightcut"], 1);
      const cellsOf = async (bytes) => (await readWorkbook(source(bytes), {}))[0].rows.map(({ cells }) => cells);
      expect(await cellsOf(workbook)).toEqual(await cellsOf(fromFlags));
      expect(await cellsOf(fromProject)).toEqual(await cellsOf(fromFlags));
      expect(await storedCounts(page)).toEqual([0, 0, 0, 0]);
      expect(new URL(page.url()).hash).toBe("");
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
    expect((await places(page))[0]).toBe("Ada | Chess choice 1, pinned");
    expect(await page.locator("img").count()).toBe(0);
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
      .toMatch(/Chess is for years 9 and 10\.Move toPick a session…Chess is for years 9 and 10Move/);
  });

  test("a released result is kept beside late answers alone, and a move overrides it", async () => {
    const kept = readFileSync("test/cli/released/scores-result.xlsx");
    const [{ rows }] = await readWorkbook(source(kept), {});
    const name = rows[1].cells[0];
    const option = rows[1].cells[1];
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
    expect(await status(page)).toMatch(`1 person moved with the last change.${name}: ${option} → ${other}`);
  });

  test("once published, late answers move as few as they must", async () => {
    const page = await start({ "a.csv": `${HEADINGS}\nAda,Chess,Drama\n`, "b.csv": OPTIONS });
    await publish(page);
    await dropAnd(page, { "a2.csv": `${HEADINGS}\nAda,Chess,Drama\nBen,Chess,Choir\n` }, "Add as late answers");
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

  test("a proposal is shown before it is solved, stays accepted for its form, and is asked again for another", async () => {
    const twice = `${ANSWERS}Ada,Choir,Chess\n`;
    const page = await start({ "a.csv": twice, "b.csv": OPTIONS });
    expect(await page.textContent("main")).not.toMatch(/--[a-z]|Placed/);
    await expectAccessible(page);
    await press(page, "Go on as shown");
    expect(await status(page)).toMatch("Placed 3 of 3");
    await go(page, "Options");
    await type(page, "Capacity of Chess", "2");
    await paste(page, "Dev,Choir,Drama");
    expect(await status(page)).toMatch("Placed 4 of 4");
    await dropAnd(page, { "c.csv": "Pupil,Chess,Drama\nEli,keen,meh\nFay,meh,keen\n" }, "Replace the answers");
    expect(await page.textContent("#proposal")).toMatch("keen");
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
    await publish(page);
    await dropAnd(page, { "late.csv": `${HEADINGS}\nCleo,Drama,Choir\nDev,Chess,Drama\n` }, "Replace the answers");
    await page.waitForSelector(".status.bad:has-text('not among the answers: Ada and Ben')");
    await page.click(".status button:has-text('They stay')");
    expect(await places(page)).toHaveLength(4);
    await dropAnd(
      page,
      { "all.csv": `${ANSWERS.replace(HEADINGS, "Pupil,First wish,Second wish")}Dev,Chess,Drama\n` },
      "Replace the answers",
    );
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

describe.each(BROWSERS)("the organiser's second action in %s", (browser) => {
  const visit = useBrowser(useServer(), browser);
  const start = starter(visit);
  const FOUR = `${HEADINGS}\nAda,Chess,Drama\nBen,Chess,Choir\nCleo,Drama,Choir\nDev,Choir,Drama\n`;
  const SLOTS = "Option,Slot,Capacity\nChess,Mon,2\nDrama,Mon,4\nChoir,Tue,4\n";

  test("late answers add up, and the published people's choices stay known", async () => {
    const page = await start({ "a.csv": FOUR, "o.csv": SLOTS });
    await publish(page);
    await paste(page, `${HEADINGS}\nEli,Choir,Chess`);
    await paste(page, "Fay,Chess,Drama");
    expect((await places(page)).slice(4)).toEqual(["Eli | Choir (Tue) choice 1", "Fay | Drama (Mon) choice 2"]);
    await go(page, "Options");
    await control(page, "Chess (Mon) is closed").press("Space");
    expect(await status(page)).toMatch("2 people moved");
    expect((await places(page))[0]).toBe("Ada | Drama (Mon) choice 2 | moved");
    await targets(page, "Ada");
    expect(await page.textContent(".details .reasons")).toMatch("For Chess (choice 1): it is closed.");
    const cwd = folderWith({ "event.tightcut": await download(page, "header >> text=Save project") });
    expect(tightcut(["allocate", "event.tightcut"], { cwd }).stdout).toMatch("Placed 6 of 6");
  });

  test("new names for a slot and an option move nobody, and pins and late answers follow them", async () => {
    const page = await start({ "a.csv": FOUR, "o.csv": SLOTS });
    await move(page, "Dev", "Drama (Mon)");
    await publish(page);
    const before = await places(page);
    await go(page, "Options");
    await type(page, "Slot of Chess (Mon)", "Monday");
    expect(await status(page)).toMatch("Nobody moved");
    await press(page, "Rename Mon in every session");
    await type(page, "Name of the slot Tue", "Mon");
    await type(page, "Option of Drama (Monday)", "Theatre");
    expect(await status(page)).toMatch("Nobody moved");
    await paste(page, "Eli,Drama,Chess");
    const renamed = before.map((line) =>
      line.replace("Mon", "Monday").replace("Tue", "Mon").replace("Drama", "Theatre"),
    );
    expect(await places(page)).toEqual([...renamed, "Eli | Theatre (Monday) choice 1"]);
    expect(await page.textContent("main")).toMatch("Kept 4 published places. Nobody moved.");
  });

  test("a corrected cell and a namesake's e-mail stay with the next export", async () => {
    const answers = `${ANSWERS.replace("Cleo,Drama", "Cleo,Drma")}Ada,Choir,\n`;
    const page = await start({ "a.csv": answers.replace("Ada,Choir,\n", ""), "o.csv": OPTIONS });
    await page.click("text=Correct row 4");
    await page.waitForSelector("[aria-invalid=true]:focus");
    expect(await page.inputValue(":focus")).toBe("Drma");
    await expectAccessible(page);
    await type(page, "1st choice", "Drama");
    expect(await status(page)).toMatch("Placed 3 of 3");
    await dropAnd(page, { "a.csv": answers.replace("\n", "\nDev,Choir,\n") }, "Replace the answers");
    await page.click("text=Correct row 6");
    await control(page, /^E-mail$/).fill("ada@example.org");
    await press(page, "Use this row");
    expect(await status(page)).toMatch("Placed 5 of 5");
  });

  test("an export that lacks a late answer says who has gone and who is new", async () => {
    const page = await start({ "a.csv": ANSWERS, "o.csv": OPTIONS });
    await paste(page, "Dev,Choir,");
    expect(await status(page)).toMatch("Dev is new: Choir");
    await drop(page, { "b.csv": `${ANSWERS}Eli,Choir,\n` });
    expect(await page.textContent("#arrival")).toMatch("also removes 1 batch of late answers");
    await press(page, "Replace the answers");
    expect(await status(page)).toMatch("1 is new. 1 is no longer in the answers.");
    expect(await page.isVisible("text=Dev is no longer in the answers")).toBe(true);
  });

  test("a late answer without an e-mail, which the next export holds with one, can count once", async () => {
    const answers = "Name,Email,1st choice\nAda,ada@example.org,Chess\nBen,ben@example.org,Drama\n";
    const page = await start({ "a.csv": answers, "o.csv": OPTIONS });
    await paste(page, "Cleo,,Choir");
    await dropAnd(page, { "b.csv": `${answers}Cleo,cleo@example.org,Choir\n` }, "Add as late answers");
    expect(await page.textContent("#proposal .question")).toMatch('"Cleo" may have answered twice');
    await control(page, "Answers with and without an e-mail are").selectOption({ index: 1 });
    expect(await status(page)).toMatch("Placed 3 of 3");
  });

  test("a late row that is left out stays under its headings", async () => {
    const page = await start({ "a.csv": ANSWERS, "o.csv": OPTIONS });
    await paste(page, "1st choice,Name\nChoir,Dev\nChoir,Eli");
    await page.getByLabel("Use row 2").last().click();
    await idle(page);
    expect(await page.locator(".skipped td").allTextContents()).toEqual(["Dev", "Choir", ""]);
  });

  test("an error in one of several tables in doubt names its file", async () => {
    const answers = "Name,Year,1st choice\nAda,7,Chess\nBen,8,Chses\nCleo,8,Chess\n";
    const page = await start({ "a.csv": answers, "o.csv": "Option,Capacity,Year\nChess,2,7\n" });
    expect(await page.textContent("#proposal .question")).toMatch('o.csv: the answers have "Year" too');
    expect(await page.textContent("#proposal .go-on")).toMatch("a.csv: cell C3");
  });

  test("a project asks before it closes unsaved work, and one of version 2 opens whole", async () => {
    const project = { "old.tightcut": readFileSync("test/allocate/version-2.tightcut") };
    const page = await start({ "a.csv": ANSWERS, "o.csv": OPTIONS });
    await drop(page, project);
    await page.waitForSelector("#arrival:has-text('not saved')");
    await expectAccessible(page);
    await press(page, "Cancel");
    expect(await status(page)).toMatch("Placed 3 of 3");
    await dropAnd(page, project, "Open without saving");
    await go(page, "Options");
    await type(page, "Option of Judo (Tue)", "Karate");
    await type(page, "Capacity of Drama (Mon)", "3");
    expect(await control(page, "Art (Tue) is closed").isChecked()).toBe(true);
    expect(await places(page)).toEqual([
      "Ada | Drama (Mon) choice 2",
      "Ben | Chess (Mon) choice 1",
      "Cleo | Karate (Tue) choice 2, pinned",
      "Dev | Karate (Tue) choice 2",
    ]);
  });

  test("three jobs in a row share nothing: the example, one's own, and another", async () => {
    const page = await visit("allocate.html");
    await press(page, "Try an example");
    await idle(page);
    await go(page, "Options");
    await type(page, "Places in every option", "9");
    await drop(page, { "a.csv": ANSWERS });
    await page.waitForSelector("#notice:has-text('example is closed')");
    expect(await places(page)).toEqual(["Ada | Drama choice 2", "Ben | Chess choice 1", "Cleo | Choir choice 2"]);
    await move(page, "Ada", "Choir");
    await publish(page);
    await dropAnd(page, { "b.csv": `${HEADINGS}\nAda,Judo,Art\nZoe,Art,Judo\n` }, "Start a new job");
    expect(await places(page)).toEqual(["Ada | Judo choice 1", "Zoe | Art choice 1"]);
    expect(await page.textContent("main")).not.toMatch(/moved|published|Chess/);
    await page.keyboard.press("Control+z");
    expect((await places(page))[0]).toMatch("Ada | Choir not chosen, pinned");
  });

  test("a table headed Name, Teacher and Places is the options, and a second one waits for a word", async () => {
    const clubs = (places) => `Name,Teacher,Places\nChess,Ms Lee,${places}\nDrama,Mr Ng,0\nChoir,Ms Ito,0\n`;
    const page = await start({ "a.csv": ANSWERS });
    await drop(page, { "clubs.csv": clubs(2) });
    await page.waitForSelector("#notice:has-text('clubs.csv as options')");
    expect(await status(page)).toMatch("Placed 2 of 3");
    await dropAnd(page, { "clubs.csv": clubs(1) }, "Cancel");
    expect(await status(page)).toMatch("Placed 2 of 3");
    await dropAnd(page, { "clubs.csv": clubs(1) }, "Replace the options");
    expect(await status(page)).toMatch("Placed 1 of 3");
  });

  test("Move to goes by the session, takes a team along, and knows what cannot run", async () => {
    const page = await start({
      "a.csv": "Name,Year,Team,1st choice\nAda,7,t,Drama\nBen,8,t,Drama\nCleo,7,,Drama\n",
      "o.csv": "Option,Slot,Capacity,Minimum,Year\nChess,Mon,5,,7\nChess,Tue,5,,8\nDrama,Mon,5,,\nJudo,Tue,5,2,\n",
    });
    await go(page, "Rules");
    await control(page, "Who may come").selectOption("Year");
    await idle(page);
    await control(page, "Keep together").selectOption("Team");
    await control(page, "Cancel sessions below").press("Space");
    expect(await targets(page, "Cleo")).toEqual([
      "Chess (Mon): 0 of 5, not chosen",
      "Chess (Tue) is for year 8 [barred]",
      "Judo (Tue): it needs at least 2, and only 1 person could come [barred]",
    ]);
    expect((await targets(page, "Ada"))[0]).toBe(
      "Chess (Mon): Ben would have to come too, but Chess (Mon) is for year 7 [barred]",
    );
    await move(page, "Ben", "Judo (Tue)");
    expect(await status(page)).toMatch("Ada: Drama (Mon) → Judo (Tue)Ben: Drama (Mon) → Judo (Tue)");
  });

  test("Repeat asks for the slot, so the new session clashes with the others in it", async () => {
    const page = await start({
      "a.csv": "Name,Places,1st choice,2nd choice\nAda,2,Chess,Choir\n",
      "o.csv": SLOTS.replace("Chess,Mon,2", "Chess,Mon,0"),
    });
    await go(page, "Options");
    await control(page, "Repeat Chess (Mon) in another slot").press("Enter");
    await expectAccessible(page);
    await press(page, "Tue");
    await type(page, "Capacity of Chess (Tue)", "2");
    expect(await places(page)).toEqual(["Ada | Chess (Tue) choice 1 | lacks 1"]);
  });

  test("a move that the rules forbid says why, and keeps the result", async () => {
    const page = await start({ "a.csv": ANSWERS, "o.csv": OPTIONS.replace("Choir,2,", "Choir,2,1") });
    await move(page, "Cleo", "Drama");
    await page.waitForSelector(".details .warning:has-text('Choir needs at least 1')");
    expect(await status(page)).toMatch("Placed 3 of 3");
  });

  test("a pin on someone who has withdrawn is removed by a button", async () => {
    const page = await start({ "a.csv": ANSWERS, "o.csv": OPTIONS });
    await move(page, "Cleo", "Choir");
    await dropAnd(page, { "b.csv": ANSWERS.replace(/Cleo.*\n/, "") }, "Replace the answers");
    await press(page, "Remove Cleo → Choir from “Placed by hand”");
    expect(await status(page)).toMatch("Placed 2 of 2");
  });

  test("where the form asks slot by slot, a slot that is renamed keeps its sessions filled", async () => {
    const page = await start({
      "a.csv": "Name,Morning [1st],Afternoon [1st]\nAda,Chess,Choir\nBen,Drama,Choir\n",
      "o.csv": "Option,Slot,Capacity\nChess,Morning,2\nDrama,Morning,2\nChoir,Afternoon,2\n",
    });
    await go(page, "Options");
    await type(page, "Slot of Chess (Morning)", "Early");
    expect(await status(page)).toMatch(/4 of 4.*Nobody moved.*Morning is now Early/);
  });

  test("the steps do not overlap with large text on a phone", async () => {
    const page = await visit("allocate.html", { viewport: PHONE.viewport });
    const spill = await page.$$eval("nav button", (steps) => {
      for (const step of steps) step.style.fontSize = "26px";
      return steps.map((step) => step.scrollWidth - step.clientWidth);
    });
    expect(Math.max(...spill)).toBe(0);
  });
});
