// Text tables whose columns are separated by spaces, as in an edge list or an aligned tableau.
import { InputError } from "../../core/errors.js";
import { type Row, toRow } from "./cells.js";

interface Word {
  text: string;
  start: number;
  end: number;
}

const BY_ONE_SPACE = /"([^"]*)"|\S+/g;
const BY_SEVERAL = /"([^"]*)"|\S+( \S+)*/g;

function wordsOf(line: string, pattern: RegExp): Word[] {
  return Array.from(line.matchAll(pattern), ({ 0: whole, 1: quoted, index }) => ({
    text: quoted ?? whole,
    start: index,
    end: index + whole.length,
  }));
}

/** The count of words that most lines have, and how many have it. */
function usualWidth(lines: Word[][]): [width: number, count: number] {
  const counts = new Map<number, number>();
  for (const { length } of lines) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].reduce(
    (best, each) => (each[1] > best[1] || (each[1] === best[1] && each[0] > best[0]) ? each : best),
    [0, 0],
  );
}

/** A short line has empty cells. Where it stands under the full ones says which; a label alone says nothing more. */
function aligned(words: Word[], columns: Word[]): string[] | undefined {
  const cells: string[] = [];
  for (const { text, start, end } of words) {
    const under = columns.flatMap((column, k) => (column.start < end && start < column.end ? k : []));
    if (under.length !== 1 || under[0] < cells.length) return undefined;
    cells[under[0]] = text;
  }
  return cells;
}

/** Undefined if the text has no such columns. Names may hold single spaces where two or more separate the cells. */
export function splitAtSpaces(file: string, text: string): Row[] | undefined {
  const texts = text.split("\n");
  const widthBy = (pattern: RegExp): [number, number] =>
    usualWidth(texts.slice(0, 200).map((line) => wordsOf(line, pattern)));
  const narrow = widthBy(BY_ONE_SPACE);
  const wide = widthBy(BY_SEVERAL);
  const filled = texts.slice(0, 200).filter((line) => line.trim()).length;
  const isWide =
    wide[1] > 0 && wide[1] >= narrow[1] && texts.slice(0, 200).every((line) => !/(^| )[\d.-]+ [\d.-]+( |$)/.test(line));
  const [width, count] = isWide ? wide : narrow;
  if (2 * count < filled || count === 0) return undefined;
  const lines = texts.map((line) => wordsOf(line, isWide ? BY_SEVERAL : BY_ONE_SPACE));
  const full = lines.filter(({ length }) => length === width).slice(0, 200);
  const columns = full[0].map((_, k) => ({
    text: "",
    start: Math.min(...full.map((words) => words[k].start)),
    end: Math.max(...full.map((words) => words[k].end)),
  }));
  const last = lines.findLastIndex(({ length }) => length > 0);
  return lines.flatMap((words, k) => {
    const plain = words.map((word) => word.text);
    if (words.length === 0) return [];
    if (words.length === width || (words.length === 1 && words[0].start === 0)) return toRow(k + 1, plain);
    // A transport table lacks its last cell, and may lack its first.
    const isCorner =
      words.length === width - 1 && words[0].start > 0 && lines.slice(0, k).every(({ length }) => length === 0);
    const isMargin =
      words.length === width - 1 &&
      k === last &&
      words[0].start === 0 &&
      plain.slice(1).every((cell) => /^[\d.]+$/.test(cell)) &&
      width > 3;
    const cells =
      (isMargin && /^\d/.test(plain[0]) && plain) ||
      aligned(words, columns) ||
      (isCorner && ["", ...plain]) ||
      (isMargin && plain);
    if (cells) return toRow(k + 1, cells);
    throw new InputError(
      `expected ${width} cells parted by spaces, found ${words.length}; put a name with a space in quotes, and "-" in an empty cell`,
      { file, line: k + 1 },
    );
  });
}
