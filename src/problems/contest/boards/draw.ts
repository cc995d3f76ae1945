import type { Rows } from "../../../core/report.js";
import { type Key, markKey, picture } from "../../../draw/picture.js";
import { box, diamond, path, round } from "../../../draw/svg.js";
import type { Board } from "./board.js";

const MOST_LINES = 100;

/** The corners of a domino or an L, in cells, drawn a little inside its edges. An L's first cell is its corner. */
export function pieceOutline([row, column, row1, column1, row2 = row, column2 = column]: number[]): [
  x: number,
  y: number,
][] {
  const down = row1 + row2 - 2 * row;
  const across = column1 + column2 - 2 * column;
  const half = 0.4;
  const far = half + Math.abs(down);
  const wide = half + Math.abs(across);
  const corners = [
    [-half, -half],
    [wide, -half],
    [wide, half],
    [half, half],
    [half, far],
    [-half, far],
  ];
  return corners.map(([x, y]) => [column + 0.5 + x * (across || 1), row + 0.5 + y * (down || 1)]);
}

export interface BoardLook {
  /** Shapes for a cell of this value, as a style and a path around the centre. */
  cell: (value: number, x: number, y: number, size: number) => [style: string, d: string] | undefined;
  legend: Key[];
  /** What the marks show, if there are any to show. */
  proof: string;
  /** Drawn over the pieces, for cells of this size. */
  overlay?: (size: number) => string;
}

export function drawBoard(
  { rowCount, columnCount, cells }: Board,
  pieces: Rows,
  marks: Rows,
  look: BoardLook,
  caption: string,
): string {
  const height = Math.min(rowCount, MOST_LINES);
  const width = Math.min(columnCount, MOST_LINES);
  const size = Math.max(10, Math.min(44, Math.floor(720 / Math.max(height, width, 1))));
  const visible = (list: Rows): number[][] => {
    const rows = [];
    for (let k = 0; k < list.length; k++)
      if (list.values[k * list.width] < height && list.values[k * list.width + 1] < width) rows.push(list.row(k));
    return rows;
  };
  const shapes = new Map<string, string>();
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const [style, d] =
        look.cell(cells[row * columnCount + column], (column + 0.5) * size, (row + 0.5) * size, size) ?? [];
      if (style) shapes.set(style, (shapes.get(style) ?? "") + d);
    }
  }
  const rules = [
    ...Array.from({ length: height + 1 }, (_, row) => `M0 ${row * size}h${width * size}`),
    ...Array.from({ length: width + 1 }, (_, column) => `M${column * size} 0v${height * size}`),
  ];
  const outlines = visible(pieces).map(
    (piece) =>
      `M${pieceOutline(piece)
        .map(([x, y]) => `${round(Math.min(x, width) * size)} ${round(Math.min(y, height) * size)}`)
        .join("L")}z`,
  );
  const offset = pieces.width > 4 ? 0.72 : 0.5;
  const body = [
    box(0, 0, width * size, height * size, "faint"),
    path(rules.join(""), "grid"),
    path(outlines.join(""), "piece"),
    ...[...shapes].map(([style, d]) => path(d, style)),
    ...(look.overlay ? [look.overlay(size)] : []),
    path(
      visible(marks)
        .map(([row, column]) =>
          diamond((column + offset) * size, (row + 1 - offset) * size, Math.max(3, Math.round(size * 0.22))),
        )
        .join(""),
      "mark",
    ),
  ];
  const note =
    height < rowCount || width < columnCount
      ? `Too large to draw whole. Shown: the top left ${height} by ${width} cells of ${rowCount} by ${columnCount}.`
      : undefined;
  return picture(
    caption,
    { width: width * size, height: height * size, body: body.join("\n") },
    [...look.legend, look.proof !== "" && markKey(look.proof)],
    note,
  );
}

export function squarePath(x: number, y: number, width: number, height = width): string {
  return `M${round(x - width / 2)} ${round(y - height / 2)}h${round(width)}v${round(height)}h${round(-width)}z`;
}
