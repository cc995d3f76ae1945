import { maskOf } from "../../core/groups.js";
import { counted } from "../../core/words.js";
import { boxKey, lineKey } from "../../draw/picture.js";
import type { Tie } from "../../draw/sides.js";
import { type Side, drawSides } from "../bipartite/draw.js";
import { labelOf } from "../shared/labels.js";
import type { MatchProblem, MatchReport } from "./shape.js";

export function draw(
  { rowCount, columnCount, rows, columns, rowNames, columnNames, origin }: MatchProblem,
  { solution: { pairs }, certificate }: MatchReport,
): string {
  const covered = maskOf(certificate.rows.values, rowCount);
  const scarce = maskOf(certificate.columns.values, columnCount);
  const sides: [Side, Side] = [
    {
      heading: origin?.table.heading(origin.nameColumns[0]).slice(0, 28) || "rows",
      count: rowCount,
      member: (k) => ({ label: labelOf(rowNames)(k), short: !covered[k] }),
    },
    {
      heading: origin?.table.heading(origin.nameColumns[1]).slice(0, 28) || "columns",
      count: columnCount,
      member: (k) => ({ label: labelOf(columnNames)(k), short: scarce[k] > 0 }),
    },
  ];
  const eachTie = (visit: (tie: Tie) => void): void => {
    for (let k = 0; k < pairs.length; k++)
      visit({ left: pairs.values[2 * k], right: pairs.values[2 * k + 1], used: true });
    rows.forEach((left, k) => visit({ left, right: columns[k], used: false }));
  };
  const short = rowCount - certificate.rows.length;
  const caption = `${counted(pairs.length, "pair")}: ${short > 0 ? `the ${short} marked on the left have only ${counted(certificate.columns.length, "partner")}` : "everyone on the left has a partner"}`;
  return drawSides(sides, (k) => !covered[k], eachTie, caption, [
    lineKey("used", "paired"),
    lineKey("idle", "allowed"),
    short > 0 && boxKey("node-in", "the group that is short, and its partners"),
  ]);
}
