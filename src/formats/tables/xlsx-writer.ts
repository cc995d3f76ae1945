import writeXlsxFile from "write-excel-file/universal";
import { InputError } from "../../core/errors.js";
import type { Sheet } from "./table.js";

const [MAX_ROWS, MAX_COLUMNS, MAX_TEXT] = [1_048_576, 16_384, 32_767];

function layOut({ name, rows }: Sheet): object {
  const width = rows.reduce((widest, cells) => Math.max(widest, cells.length), 0);
  if (
    rows.length > MAX_ROWS ||
    width > MAX_COLUMNS ||
    rows.some((cells) => cells.some((cell) => String(cell).length > MAX_TEXT))
  ) {
    throw new InputError(
      `a workbook holds ${MAX_ROWS} rows, ${MAX_COLUMNS} columns and ${MAX_TEXT} characters a cell at most; write CSV instead`,
      { file: "--out" },
    );
  }
  const widthOf = (column: number): number =>
    Math.min(50, Math.max(8, ...rows.slice(0, 200).map((cells) => String(cells[column] ?? "").length + 2)));
  const data = rows.map((cells, index) =>
    cells.map((value) =>
      value === ""
        ? null
        : { value, type: typeof value === "number" ? Number : String, ...(index === 0 && { fontWeight: "bold" }) },
    ),
  );
  return {
    sheet: name,
    data,
    stickyRowsCount: 1,
    columns: Array.from({ length: width }, (_, column) => ({ width: widthOf(column) })),
  };
}

/** Every text cell is typed as a string, so none is taken for a formula or a number. */
export async function writeXlsx(sheets: Sheet[]): Promise<Uint8Array> {
  const blob = await writeXlsxFile(sheets.map(layOut) as never[]).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
