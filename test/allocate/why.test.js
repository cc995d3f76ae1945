import { expect, test } from "vitest";
import { folderWith, tightcut } from "../support/command.js";

function run(answers, options, ...flags) {
  const cwd = folderWith({ "a.csv": answers, "o.csv": options });
  const { stdout, stderr } = tightcut(["allocate", "a.csv", "--options", "o.csv", ...flags], { cwd });
  return stdout + stderr;
}

const HEAD = "Name,1st choice,2nd choice,3rd choice\n";

test("why names a closed first choice", () => {
  expect(
    run(`${HEAD}Ada,Chess,Drama,\n`, "Option,Capacity\nChess,1\nDrama,1\n", "--close", "Chess", "--why", "Ada"),
  ).toMatch("For Chess (choice 1): it is closed.");
});

test("why blames no clash with the session that would be given up, and names that session's minimum", () => {
  const text = run(
    `${HEAD}Ada,Choir,Chess,Drama\nBen,Choir,Drama,\n`,
    "Option,Slot,Capacity,Minimum\nChoir,Tue,5,2\nChess,Mon,5,\nDrama,Mon,5,2\n",
    ...["--places", "2", "--spread", "5", "--why", "Ada"],
  );
  expect(text).toMatch(/For Chess.*Drama/);
  expect(text).not.toMatch(/clashes|Choir \(Tue\) needs/);
});

test("a session in a slot that the form does not ask about stops the reading", () => {
  const answers = "Name,Morning [1st],Afternoon [1st]\nAda,Chess,Choir\nBen,Drama,Choir\n";
  expect(run(answers, "Option,Slot,Capacity\nChess,Early,2\nDrama,Morning,2\nChoir,Afternoon,2\n")).toMatch(
    'give the session the slot "Morning"',
  );
});

test("--cell corrects a cell, and is refused where there is none", () => {
  const files = [`${HEAD}Ada,Chess,,\nBen,Chess,,\n`, "Option,Capacity\nChess,lots\n"];
  expect(run(...files, "--cell", "options:B2=2")).toMatch("Placed 2 of 2");
  for (const cell of ["options:B9=2", "groups:B2=2", "B2"])
    expect(run(...files, "--cell", "options:B2=2", "--cell", cell)).toMatch("--cell: expected");
});

const BY_YEAR = "Option,Slot,Capacity,Year\nChess,Mon,1,7\nChess,Tue,1,8\nDrama,Mon,5,\n";

test("why gives each session of an option its own rule", () => {
  const answers = "Name,Year,1st choice,2nd choice\nAda,7,Chess,Drama\nBen,7,Chess,\nCy,9,Chess,Drama\n";
  const text = run(answers, BY_YEAR, "--require", "Year", "--why", "Ada", "--why", "Cy");
  expect(text).toMatch("For Chess (Tue, choice 1): Chess (Tue) is for year 8.");
  expect(text).toMatch("For Chess (choice 1): Chess (Mon) is for year 7; Chess (Tue) is for year 8.");
});

test("why counts a whole team against the minimum of the session that it would leave", () => {
  const answers = "Name,Team,1st choice,2nd choice\nAda,t,Chess,Drama\nBen,t,Chess,Drama\nCy,,Drama,\n";
  const options = "Option,Capacity,Minimum\nChess,5,\nDrama,5,2\n";
  expect(run(answers, options, "--together", "Team", "--why", "Ada")).toMatch("Drama needs them to reach its minimum");
});

test("costs are summed as costs", () => {
  const text = run(
    "Name,Chess,Drama\nAda,1.5,4\nBen,2,9\n",
    "Option,Capacity\nChess,1\nDrama,1\n",
    "--costs",
    "--why",
    "Ada",
  );
  expect(text).toMatch("The costs sum to 6.");
  expect(text).toMatch("the sum of costs rises by 4.5");
});
