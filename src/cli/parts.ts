// A result in a text format comes as several files, of which the user names one. The others are replaced or removed
// only if an earlier result left them.
import { readFileSync, statSync } from "fs";
import Papa from "papaparse";
import { InputError } from "../core/errors.js";
import type { Part } from "../formats/tables/output.js";
import { partFile } from "../formats/tables/workbook.js";
import { isInput, touching } from "./files.js";

/** Refuses to write over someone else's file. Returns the parts of an earlier result that this one does not have. */
export function staleParts(out: string, parts: Part[]): string[] {
  if (/\.xlsx$/i.test(out)) return [];
  const delimiter = /\.tsv$/i.test(out) ? "\t" : ",";
  const rowsOf = (part: string): string[][] | undefined => {
    const path = partFile(out, part);
    return touching(path, "read", () =>
      statSync(path, { throwIfNoEntry: false })?.isFile()
        ? Papa.parse<string[]>(readFileSync(path, "utf8"), { delimiter, skipEmptyLines: true }).data
        : undefined,
    );
  };
  return parts.flatMap(({ name, isWritten, isOurs }) => {
    const path = partFile(out, name);
    const rows = rowsOf(name);
    if (!rows) return [];
    const isEarlier = rows.length > 0 && isOurs(rows, (part) => rowsOf(part) ?? []);
    if (isWritten && !isEarlier)
      throw new InputError(
        `is no part of an earlier result, and ${out} needs its name; move it, or give --out another name`,
        { file: path },
      );
    return isEarlier && !isWritten && !isInput(path) ? path : [];
  });
}
