// "As shown" holds for the reading that was shown, and not for a guess that a later edit brings.
import type { ShownReading } from "../../src/formats/tables/shown.js";

/** What a user accepts with a proposal. It stays the same while only the tables' numbers and rows change. */
export function guessesOf({ doubts, tables }: ShownReading): string {
  const guesses = tables.map(({ key, sheet, columns, words, menus }) => [
    key,
    sheet,
    columns.map(({ heading, role }) => [heading, role]),
    words.filter(({ text, meaning }) => text !== meaning),
    menus.map(({ choices }) => choices.find(({ isChosen }) => isChosen)?.flags),
  ]);
  return JSON.stringify([guesses, doubts.map(({ table, line, columns, menu }) => [table, line, columns, menu])]);
}
