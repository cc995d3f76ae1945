// Every sample says the same: the first person wants the first option more than the second, and the other wants the second alone.
import { readFileSync, readdirSync } from "node:fs";
import { parse } from "node:path";
import { expect, test } from "vitest";
import { EXPORTERS } from "../../src/allocate/intake/exporters/list.ts";
import { readAllocation } from "../../src/entries/formats.ts";

const FOLDER = "test/allocate/exports";
const SAMPLES = readdirSync(FOLDER);

async function ranksIn(data) {
  const { people, options, forbidden } = await readAllocation(data);
  const isAllowed = (name, option) => !forbidden.some((pair) => pair.person === name && pair.option === option);
  const ranksOf = ({ name: who, choices }) =>
    choices
      .filter(({ option }) => isAllowed(who, option))
      .map(({ option, rank }) => [options.findIndex(({ name }) => name === option), rank]);
  return people.map(ranksOf).sort((a, b) => b.length - a.length);
}

const SAID = [
  [
    [0, 1],
    [1, 2],
  ],
  [[1, 1]],
];

/** A ranking in Microsoft Forms always holds every option. */
const DIFFERENT = {
  "microsoft-forms.csv": [
    SAID[0],
    [
      [1, 1],
      [0, 2],
    ],
  ],
};

test.each(SAMPLES)("%s is read with no flag", async (file) =>
  expect(await ranksIn(readFileSync(`${FOLDER}/${file}`))).toEqual(DIFFERENT[file] ?? SAID),
);

test.each([
  ["soi", "1: 1,2\n1: 2", SAID],
  ["cat", "1: {1},{2}\n1: 2,{}", SAID],
  ["soc", "2: 1,2", [SAID[0], SAID[0]]],
  [
    "toc",
    "2: {1,2}",
    Array(2).fill([
      [0, 1],
      [1, 1],
    ]),
  ],
])("PrefLib's %s is read", async (type, votes, ranks) => {
  const head = readFileSync(`${FOLDER}/preflib.toi`, "utf8")
    .replaceAll("toi", type)
    .replace(/^1: .*\n/gm, "");
  expect(await ranksIn(`${head}${votes}\n`)).toEqual(ranks);
});

test("each exporter has a sample, and the manual lists exactly those", () => {
  const stems = (files) => files.map((file) => parse(file).name).sort();
  expect(stems(readdirSync("src/allocate/intake/exporters").filter((file) => file.endsWith(".json")))).toEqual(
    stems(SAMPLES),
  );
  const [, listed] = /These exports work as they are: ([^.]*)\./.exec(readFileSync("docs/allocate.md", "utf8"));
  expect(
    listed
      .split(/,\s|\sand\s/)
      .map((name) => name.replace(/\s/g, " "))
      .sort(),
  ).toEqual(EXPORTERS.map(({ name }) => name).sort());
});

/** The first sample of an exporter, with some of its text replaced. */
function changed(file, ...replacements) {
  return replacements.reduce(
    (text, [old, fresh]) => text.replaceAll(old, fresh),
    readFileSync(`${FOLDER}/${file}`, "utf8"),
  );
}

const rallly = (time, yes, maybe, no) =>
  changed("rallly.csv", ["Antwort gegeben am", time], ["Ja", yes], ["Falls erforderlich", maybe], ["Nein", no]);
const framadate = (yes, maybe, no) => changed("framadate.csv", ["Oui", yes], ["Si nécessaire", maybe], ["Non", no]);
const moodle = (suffix) => changed("moodle.csv", [" - Allocation", suffix]);
const STAMPS = "2027-03-08 09:00:00,2027-03-08 09:01:00";
const qualtrics = (row) => `${changed("qualtrics.csv")}${STAMPS},${row}\n`;

test.each([
  ["Rallly in English", rallly("Responded on", "Yes", "If need be", "No")],
  ["Rallly in French", rallly("Répondu le", "Oui", "En cas de besoin", "Non")],
  ["Rallly in Spanish", rallly("Fecha", "Sí", "Si es necesario", "No")],
  ["Rallly in Portuguese", rallly("Data", "Sim", "Se for necessário", "Não")],
  ["Framadate in English", framadate("Yes", "Under reserve", "No")],
  ["Framadate in Spanish", framadate("Si", "En caso de ser necesario", "Desconocido")],
  ["Framadate with bare hours", changed("framadate.csv", ['h"', '"'])],
  ["Moodle in German", moodle("- Verteilung")],
  ["Moodle in French", moodle("- Attribution")],
  ["Moodle in Spanish", moodle("- Asignación")],
  ["Moodle in Portuguese", moodle("- Alocação")],
  ["Moodle with numbered options", changed("moodle.csv", ["Chess", "Choice 1"], ["Drama", "Choice 2"])],
  ["Moodle with a row of groups", changed("moodle.csv", ["\nRoe", "\n,,Year 7,Year 7,,\nRoe"])],
  ["Qualtrics with a preview", qualtrics("Survey Preview,100,True,2027-03-08 09:01:00,test,2,1")],
  ["Qualtrics with a numbered test", qualtrics("2,100,1,2027-03-08 09:01:00,test,2,1")],
  ["Qualtrics with an abandoned response", qualtrics("IP Address,10,False,2027-03-08 09:01:00,,,")],
  ["Qualtrics with an unfinished second try", qualtrics("IP Address,50,False,2027-03-08 09:01:00,Ada,,1")],
  [
    "Qualtrics with the order of display",
    changed(
      "qualtrics.csv",
      ["Q2_2\n", "Q2_2,Q2_DO_1\n"],
      ["Drama\n", "Drama,Rank the workshops - Anzeigereihenfolge - Chess\n"],
      [",1,2\n", ",1,2,2\n"],
    ),
  ],
  [
    "Qualtrics in German",
    changed(
      "qualtrics.csv",
      ["Start Date,End Date,Response Type,Progress,Finished,Recorded Date", "Anfang,Ende,Typ,Stand,Beendet,Erfasst"],
      ["Rank the workshops", "Kurswahl"],
    ),
  ],
  ["SurveyMonkey with an abandoned response", `${changed("surveymonkey.csv")}118104,4200\n`],
  [
    "Microsoft Forms in Japanese",
    "ID,開始時刻,完了時刻,メール,名前,最終変更時刻,Chess,Drama\n1,3/1/27 9:00,3/1/27 9:01,,Ada,,1,2\n2,3/1/27 9:02,3/1/27 9:03,,Ben,,,1",
  ],
])("%s is read with no flag", async (_, text) => expect(await ranksIn(text)).toEqual(SAID));

test("the reading counts the rows that are left out", async () => {
  const { notes } = await readAllocation(qualtrics("Survey Preview,100,True,2027-03-08 09:01:00,test,2,1"));
  expect(notes[0]).toContain("without previews, tests and spam in row 6");
});
