import type { Race } from "./runners.js";

/** Starts a Markdown table, and returns a function that prints one row. */
export function table(title: string, headings: string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void =>
    console.log(`| ${cells.map((cell) => (typeof cell === "number" ? cell.toFixed(0) : cell)).join(" | ")} |`);
  console.log(`\n## ${title}\n`);
  row(...headings);
  row(...headings.map(() => "---"));
  return row;
}

export function ratioText({ ratio, bounded }: Pick<Race, "ratio" | "bounded">): string {
  return ratio === undefined ? "no peer" : `${bounded ? "< " : ""}${ratio.toFixed(ratio < 0.1 ? 3 : 2)}`;
}
