// The page speaks of its own controls, and never of flags.
import type { TableRole } from "../../src/allocate/intake/project.js";
import { withControls } from "../shared/wording.js";

export const TABLE_NAMES: Record<TableRole, string> = {
  answers: "Answers",
  options: "Options",
  groups: "Groups",
  people: "Class list",
  published: "Published result",
};

/** The label of the control for each flag, by the flag's key. */
export const LABELS = {
  sheet: "Sheet",
  delimiter: "Cells are parted by",
  decimal: "Decimal mark",
  encoding: "Text encoding",
  header: "Row of the headings",
  firstRow: "First row of answers",
  layout: "Layout",
  ranked: "Ranks: 1 is best",
  unranked: "Ticks: all equally good",
  scores: "Scores: higher is better",
  firstRank: "The best rank is",
  scale: "Words of the grid, best first",
  keepLast: "Of several answers, keep the last",
  perSlot: "Each question is a list of its own",
  priorityOrder: "Served first",
  column: "Role",
  word: "Meaning",
  skipRow: "Use row",
  noNames: "Rows go",
  asShown: "Go on as shown",
  add: "Add as late answers",
  renamed: "Renamed in the table",
  person: "Person",
  choices: "Choices",
  priority: "Priority",
  ignore: "Not used",
  options: "Options",
  groups: "Groups",
  people: "Class list",
  capacity: "Places in every option",
  close: "Closed",
  cell: "Corrected cells",
  places: "Places per person",
  goal: "What matters most",
  require: "Who may come",
  mix: "Mix people",
  together: "Keep together",
  mayCancel: "Cancel sessions below their minimum",
  spread: "Sizes may differ by at most",
  share: "Share places evenly when they are short",
  placeEveryone: "Give leftover places to those without",
  seed: "Lottery number",
  searchSeconds: "Longest search, in seconds",
  fix: "Placed by hand",
  forbid: "Ruled out by hand",
  keep: "Move nobody",
  revise: "Move as few as possible",
  missing: "Published people without an answer",
  out: "Download",
};

export function forThePage(message: string): string {
  return withControls(
    message,
    (flag) =>
      LABELS[flag.slice(2).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()) as keyof typeof LABELS],
  );
}
