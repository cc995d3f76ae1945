import { maskOf } from "../../core/groups.js";
import { isInfinite } from "../../core/integers.js";
import { counted } from "../../core/words.js";
import { type Key, boxKey, markKey, picture } from "../../draw/picture.js";
import { box, brief, diamond, distinctlyShortened, path, tag, text, widest } from "../../draw/svg.js";
import { labelOf } from "../shared/labels.js";
import { hasCapacities, type AssignProblem, type AssignReport } from "./shape.js";

const MOST_PER_SIDE = 80;
const MOST_WITH_NUMBERS = 20;

/** The first rows or columns of a side, starting with those that matter. */
function window(count: number, wanted: number[]): number[] {
  const positions = new Set([...new Set(wanted)].slice(0, MOST_PER_SIDE));
  for (let position = 0; position < count && positions.size < MOST_PER_SIDE; position++) positions.add(position);
  return [...positions].sort((a, b) => a - b);
}

function costsIn(
  { columnCount, rows, columns, cost, maximize }: AssignProblem,
  down: number[],
  across: number[],
): (number | bigint | undefined)[][] {
  const allowed = (value: number | bigint): number | bigint | undefined => (isInfinite(value) ? undefined : value);
  const grid = down.map((row) =>
    across.map((column) => (rows ? undefined : allowed(cost[row * columnCount + column]))),
  );
  const rowAt = new Map(down.map((row, k) => [row, k]));
  const columnAt = new Map(across.map((column, k) => [column, k]));
  rows?.forEach((row, k) => {
    const y = rowAt.get(row);
    const x = columnAt.get(columns?.[k] ?? -1);
    if (y === undefined || x === undefined || isInfinite(cost[k])) return;
    if (cost[k] > (grid[y][x] ?? cost[k]) === maximize || grid[y][x] === undefined) grid[y][x] = cost[k];
  });
  return grid;
}

/** Shades go by a cost's place among the others, so that one huge cost does not wash them out. */
export function draw(problem: AssignProblem, report: AssignReport): string {
  const { answer, certificate } = report;
  // The library's result of an infeasible problem has empty lists in place of pairs and prices.
  const isSolved = answer !== "INFEASIBLE";
  const solution = isSolved ? report.solution : {};
  const { rowCount, columnCount, rowNames, columnNames, maximize } = problem;
  const { rowPrices, columnPrices, pairPrice }: AssignReport["certificate"] = isSolved ? certificate : {};
  const pairs = Array.from(
    { length: Math.min(solution.pairs?.length ?? 0, MOST_PER_SIDE * MOST_PER_SIDE) },
    (_, k) => solution.pairs?.row(k) ?? [],
  );
  const proof = [certificate.rows, certificate.columns].map((positions) => positions?.toList() ?? []);
  const shownOf = (count: number, side: number): number[] =>
    window(count, solution.pairs ? pairs.map((pair) => pair[side]) : proof[side]);
  const down = shownOf(rowCount, 0);
  const across = shownOf(columnCount, 1);
  const grid = costsIn(problem, down, across);
  const levels = new Map(
    [
      ...new Set(
        grid
          .flat()
          .filter((value) => value !== undefined)
          .map(Number),
      ),
    ]
      .sort((a, b) => a - b)
      .map((value, k, all) => [value, (k + 1) / all.length]),
  );
  const detailed = Math.max(down.length, across.length) <= MOST_WITH_NUMBERS;
  const rowLabels = detailed ? distinctlyShortened(down.map(labelOf(rowNames)), 20) : [];
  const columnLabels = detailed ? distinctlyShortened(across.map(labelOf(columnNames)), 20) : [];
  const right = rowPrices && detailed ? down.map((row) => brief(rowPrices[row])) : [];
  const below = columnPrices && detailed ? across.map((column) => brief(columnPrices[column])) : [];
  const upright = widest(columnLabels) > 70;
  const [width, height] = detailed
    ? [
        Math.max(
          44,
          widest([...grid.flat().map((value) => brief(value ?? "")), ...below, ...(upright ? [] : columnLabels)]) + 14,
        ),
        34,
      ]
    : [10, 10];
  const left = widest([...rowLabels, ...(right.length ? ["price"] : [])]) + 26;
  const top = (upright ? widest(columnLabels) : 16) + 24;
  const endX = left + across.length * width;
  const endY = top + down.length * height;
  const shade = (x: number, y: number, level: number, w = width, h = height): string =>
    tag("rect", { x, y, width: w, height: h, class: "main", opacity: (0.04 + 0.5 * level).toFixed(2) });
  const cells = grid.flatMap((values, r) =>
    values.map((value, c) => {
      const x = left + c * width;
      const y = top + r * height;
      const label = (words: string, style: string): string =>
        detailed ? text(x + width / 2, y + height / 2, words, style, "middle") : "";
      return value === undefined
        ? label("×", "muted")
        : shade(x, y, levels.get(Number(value)) ?? 0) + label(brief(value), "ink");
    }),
  );
  const rowMarks = maskOf(proof[0], rowCount);
  const columnMarks = maskOf(proof[1], columnCount);
  const marks = [
    ...down.map((row, r) => (rowMarks[row] ? diamond(left - 10, top + (r + 0.5) * height, 6) : "")),
    ...across.map((column, c) => (columnMarks[column] ? diamond(left + (c + 0.5) * width, top - 10, 6) : "")),
  ];
  const body = [
    ...cells,
    path(`M${left} ${top}H${endX}V${endY}H${left}z`, "grid"),
    ...pairs
      .filter(([row, column]) => down.includes(row) && across.includes(column))
      .map(([row, column]) =>
        box(
          left + across.indexOf(column) * width + 1,
          top + down.indexOf(row) * height + 1,
          width - 2,
          height - 2,
          "frame",
          3,
        ),
      ),
    ...rowLabels.map((label, r) => text(left - 22, top + (r + 0.5) * height, label, "ink", "end")),
    ...columnLabels.map((label, c) => {
      const x = left + (c + 0.5) * width;
      return upright
        ? tag("g", { transform: `translate(${Math.round(x)} ${Math.round(top - 20)}) rotate(-90)` }, text(0, 0, label))
        : text(x, top - 28, label, "ink", "middle");
    }),
    ...right.map((price, r) => text(endX + 12, top + (r + 0.5) * height, price, "proof bold")),
    ...below.map((price, c) => text(left + (c + 0.5) * width, endY + 14, price, "proof bold", "middle")),
    right.length > 0
      ? text(endX + 12, top - 28, "price", "proof") + text(left - 22, endY + 14, "price", "proof", "end")
      : "",
    path(marks.join(""), "mark"),
  ];
  const legend: (Key | false)[] = [
    pairs.length > 0 && boxKey("frame", "chosen"),
    [shade(1, 1, 0.1, 8, 14) + shade(9, 1, 0.5, 8, 14) + shade(17, 1, 1, 8, 14), "low to high"],
    grid.flat().includes(undefined) && [
      detailed ? text(13, 8, "×", "muted", "middle") : box(2, 1, 22, 14, "grid"),
      "forbidden",
    ],
    right.length > 0 && [
      text(13, 8, "1", "proof bold", "middle"),
      `no pair ${hasCapacities(problem) ? "that is left out " : ""}${maximize ? "exceeds" : "is below"} its two prices${pairPrice === undefined ? "" : ` plus ${brief(pairPrice)}`}`,
    ],
    Boolean(certificate.rows) &&
      markKey(solution.pairs ? "these lines cover every allowed pair" : "a group, and all its partners"),
  ];
  const caption = solution.pairs
    ? `${counted(solution.pairs.length, "pair")} with the ${maximize ? "greatest" : "least"} total, ${answer}`
    : "INFEASIBLE: the marked group has too few partners";
  const note =
    down.length < rowCount || across.length < columnCount
      ? `Too large to draw whole. Shown: ${down.length} of ${rowCount} rows and ${across.length} of ${columnCount} columns.`
      : undefined;
  return picture(
    caption,
    {
      width: endX + (right.length > 0 ? widest([...right, "price"]) + 16 : 0),
      height: endY + (below.length > 0 ? 24 : 0),
      body: body.filter(Boolean).join("\n"),
    },
    legend,
    note,
  );
}
