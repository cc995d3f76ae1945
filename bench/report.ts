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
  return ratio === undefined ? "no peer" : `${bounded ? "< " : ""}${ratio.toFixed(2)}`;
}

/** A bar for each ratio. The mark stands at 1. */
export function chart(ratios: [name: string, ratio: number][]): void {
  const bar = (ratio: number, blocks = "█".repeat(Math.min(60, Math.ceil(ratio * 20))).padEnd(20)): string =>
    `${blocks.slice(0, 20)}│${blocks.slice(20)}`;
  console.log(
    `\n\`\`\`\n${ratios.map(([name, ratio]) => `${name.padEnd(18)}${ratio.toFixed(2)} ${bar(ratio)}`).join("\n")}\n\`\`\``,
  );
}
