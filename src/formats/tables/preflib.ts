// PrefLib's soc, soi, toc, toi and cat files, as a grid with a row per voter. A line is "count: 1,{2,3},4", best first.
import { InputError, quote } from "../../core/errors.js";
import { type Row, limitSpan, toRow } from "./cells.js";
import { fold } from "./names.js";

export function isPrefLib(text: string): boolean {
  return (
    /^\s*#/.test(text) && /^# ?(DATA TYPE: ?(soc|soi|toc|toi|cat)\s*$|ALTERNATIVE NAME \d+:)/m.test(text.slice(0, 1e5))
  );
}

function namesIn(text: string, what: string): Map<number, string> {
  const found = text.matchAll(new RegExp(`^# ?${what} NAME (\\d+): *(.*)$`, "gm"));
  return new Map(Array.from(found, ([, number, name]) => [Number(number), name.trim()]));
}

export function prefLibRows(file: string, text: string): Row[] {
  const alternatives = namesIn(text, "ALTERNATIVE");
  const categories = namesIn(text, "CATEGORY");
  const columnOf = new Map([...alternatives.keys()].map((number, k) => [number, k + 1]));
  const names = [...alternatives].map(([number, name], _, all) =>
    all.filter(([, other]) => fold(other) === fold(name)).length > 1 || !name ? `${name} (${number})` : name,
  );
  // The rows have no lines of their own, since one line may stand for many voters.
  const rows = [toRow(1, ["PrefLib voter", ...names])];
  text.split("\n").forEach((line, k) => {
    if (/^\s*(#|$)/.test(line)) return;
    const fail = (expected: string, found: string): never => {
      throw new InputError(`expected ${expected}, found ${quote(found)}`, { file, line: k + 1 });
    };
    const [, count, order] =
      /^\s*(\d+)\s*:([\d\s,{}]*)$/.exec(line) ?? fail('a count and an order, as in "3: 1,{2,3}"', line);
    const cells: string[] = [];
    (order.match(/\{[^}]*\}|\d+/g) ?? []).forEach((tied, place) => {
      const category = categories.get(place + 1) ?? "";
      for (const number of tied.match(/\d+/g) ?? []) {
        const column = columnOf.get(Number(number)) ?? fail("an alternative that the file names", number);
        if (cells[column]) fail("each alternative once", number);
        cells[column] = /^(no|conflict)$/i.test(category) ? category : String(place + 1);
      }
    });
    limitSpan(file, rows.length + Number(count), 20 + names.length);
    for (let left = Number(count); left > 0; left--)
      rows.push(toRow(rows.length + 1, Object.assign([...cells], [`Voter ${rows.length}`])));
  });
  const [, stated = rows.length - 1] = /^# ?NUMBER VOTERS: *(\d+)/m.exec(text) ?? [];
  if (Number(stated) !== rows.length - 1)
    throw new InputError(`expected the ${stated} voters that the file states, found ${rows.length - 1}`, { file });
  return rows;
}
