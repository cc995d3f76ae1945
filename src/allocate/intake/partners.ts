// A column of `--together` holds the names of teams, or else the people whom each person wants to be with.
import { join, findRoot, singletons } from "../../core/disjoint-sets.js";
import { quote } from "../../core/errors.js";
import { addToList } from "../../core/groups.js";
import { listed } from "../../core/words.js";
import { containing, plainWords, says } from "../../formats/tables/vocabulary.js";
import type { UnreturnedWish } from "../model/allocation.js";
import type { Roster } from "./roster.js";

const OF_TEAMS = containing("teams?|groups?|class|family|gruppe|klasse|equipe|groupe|equipo|grupo|チーム|班");
const BETWEEN_NAMES = /[;,&+/\n]| and | und | et /;

interface Mention {
  text: string;
  /** Several, if they are namesakes. */
  people: number[];
}

export interface Teams {
  /** Each person's team, or "". No team has the name of a person. */
  labels: string[];
  unreturned: UnreturnedWish[];
}

/** People write a friend's whole name in any order, or only the first. */
function finder(roster: Roster): (text: string) => number[] {
  const wordsOf = (name: string): string[] => plainWords(name).split(/[ ,]+/);
  const byWords = new Map<string, number[]>();
  const byFirstName = new Map<string, number[]>();
  roster.people.forEach(({ name }, person) => {
    addToList(byFirstName, wordsOf(name.replace(/^.*,\s*/, ""))[0], person);
    addToList(byWords, wordsOf(name).sort().join(" "), person);
  });
  return (text) => {
    const key = wordsOf(text).sort().join(" ");
    return roster.has(text) ? roster.allNamed(text) : (byWords.get(key) ?? byFirstName.get(key) ?? []);
  };
}

function mentionsIn(cell: string, find: (text: string) => number[]): Mention[] {
  const texts = find(cell).length > 0 ? [cell] : cell.split(BETWEEN_NAMES).map((text) => text.trim());
  return texts.filter(Boolean).map((text) => ({ text, people: find(text) }));
}

/** `cells` has each person's value in the column. */
export function readTeams(heading: string, cells: string[], roster: Roster): Teams {
  const find = finder(roster);
  const mentions = cells.map((cell) => mentionsIn(cell, find));
  const wants = (person: number, other: number): boolean =>
    mentions[person].some(({ people }) => people.includes(other));
  const returning = (person: number, { people }: Mention): number[] =>
    people.filter((other) => other !== person && wants(other, person));
  const filled = [...cells.keys()].filter((person) => cells[person] !== "");
  const naming = filled.filter((person) =>
    mentions[person].some(({ people }) => people.some((other) => other !== person)),
  );
  const isReturned = (person: number): boolean =>
    mentions[person].some((mention) => /\D/.test(mention.text) && returning(person, mention).length > 0);
  const namesPeople = naming.some(isReturned) || (2 * naming.length > filled.length && !says(OF_TEAMS, heading));
  if (!namesPeople) {
    const collides = cells.some((cell) => roster.has(cell));
    return { labels: cells.map((cell) => (cell && collides ? `Team of ${cell}` : cell)), unreturned: [] };
  }
  const link = singletons(cells.length);
  const unreturned: UnreturnedWish[] = [];
  for (const person of filled) {
    for (const mention of mentions[person].filter(({ people }) => people.length !== 1 || people[0] !== person)) {
      // Those who write the name of someone who writes just that too are that person's team.
      const leaders = mention.people.filter((other) => other !== person && cells[other] === cells[person]);
      const partners = [...new Set([...returning(person, mention), ...leaders])];
      if (partners.length > 1)
        roster.failAt(
          person,
          `${quote(roster.label(person))} names ${quote(mention.text)}, who may be ${listed(partners, (other) => roster.label(other))}; write the whole name or the e-mail`,
          heading,
        );
      if (partners.length === 1) join(link, person, partners[0]);
      else
        unreturned.push({
          person: roster.label(person),
          wanted: mention.text + (mention.people.length > 0 ? "" : " (not among the people)"),
        });
    }
  }
  const labels = cells.map((_, person) => `Team of ${roster.label(findRoot(link, person))}`);
  return { labels, unreturned };
}
