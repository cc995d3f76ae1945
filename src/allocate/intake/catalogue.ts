import { quote } from "../../core/errors.js";
import { nearestHint } from "../../core/words.js";
import type { Row } from "../../formats/tables/cells.js";
import { Spellings, fold } from "../../formats/tables/names.js";
import type { Table } from "../../formats/tables/table.js";
import { saysNothing } from "./marks.js";

/** In a list, these separate one choice from the next, and the last two mark a tie. */
const SEPARATOR = /([;,|>\n=/])/;

/** The names of the options. If no table gave them, they are learnt from the choices. */
export class Catalogue extends Spellings {
  known = false;
  /** The slots of the table of options. */
  readonly slots = new Spellings();
  /** The first name of each slot that was renamed, with its present one. */
  readonly formerSlots = new Map<string, string>();
  private longest = 1;
  private readonly codes = new Map<string, number>();
  private readonly learnt = new Map<string, number[][]>();
  private readonly seen = new Map<string, number[][] | undefined>();

  /** The user's words that mean "no" or "empty". Among names, they name no option. */
  readonly blanks = new Set<string>();

  isBlank(text: string): boolean {
    return saysNothing(text) || this.blanks.has(fold(text));
  }

  override find(name: string): number | undefined {
    return super.find(name) ?? (this.codes.size > 0 ? this.codes.get(fold(name)) : undefined);
  }

  /** From here on, any other name is an error. Each option may also go by its code. */
  close(codes: string[]): void {
    this.known = true;
    codes.forEach((code, option) => code && this.codes.set(fold(code), option));
    this.longest = [...this.list, ...codes].reduce((most, name) => Math.max(most, name.split(SEPARATOR).length), 1);
  }

  addFormerName(former: string, present: string): void {
    const option = this.find(present);
    if (option !== undefined) this.codes.set(fold(former), option);
    this.longest = Math.max(this.longest, former.split(SEPARATOR).length);
  }

  option(name: string, table: Table, row: Row | undefined, column: number, hint = ""): number {
    return this.known
      ? (this.find(name) ??
          table.fail(
            `expected one of the options, found ${quote(name)}${nearestHint(name, this.list)}${hint}`,
            row,
            column,
          ))
      : this.add(name);
  }

  private findItem(text: string): number | undefined {
    return this.find(text) ?? this.find(text.replace(/^\s*\d+[.):]\s*/, ""));
  }

  /** Cuts a cell into known names, the longest first. Returns groups of tied options, or else the piece that is no name. */
  private cut(cell: string): number[][] | string {
    const parts = cell.split(SEPARATOR);
    const isBlank = (at: number): boolean => this.isBlank(parts[at].trim());
    const steps: ([option: number | undefined, next: number] | undefined)[] = [];
    const startsOf = (at: number): [number | undefined, number][] => {
      const ends = Array.from(
        { length: (Math.min(this.longest, parts.length - at) + 1) / 2 },
        (_, k) => at + 2 * k + 2,
      ).reverse();
      const named = ends
        .map((next): [number | undefined, number] => [this.findItem(parts.slice(at, next - 1).join("")), next])
        .filter(([option]) => option !== undefined);
      return isBlank(at) ? [...named, [undefined, at + 2]] : named;
    };
    for (let at = parts.length - 1; at >= 0; at -= 2)
      steps[at] = startsOf(at).find(([, next]) => next >= parts.length || steps[next]);
    const groups: number[][] = [];
    for (let at = 0; at < parts.length;) {
      const step = steps[at] ?? startsOf(at)[0];
      if (!step)
        return parts
          .slice(at)
          .join("")
          .split(cell.includes(";") ? ";" : /[,|>\n]/)[0]
          .trim();
      if (step[0] !== undefined)
        groups.push([...(at > 0 && "=/".includes(parts[at - 1]) ? (groups.pop() ?? []) : []), step[0]]);
      at = step[1];
    }
    return groups;
  }

  /** A cell's options if all are known names, as groups of ties. */
  tryList(cell: string): number[][] | undefined {
    if (!this.seen.has(cell)) {
      const whole = this.find(cell);
      let groups: number[][] | string = [[whole as number]];
      if (whole === undefined) groups = this.isBlank(cell) ? [] : this.cut(cell);
      this.seen.set(cell, typeof groups === "string" ? undefined : groups);
    }
    return this.seen.get(cell);
  }

  /** A cell's options. `split` cuts it up when the names are not known. */
  listIn(table: Table, row: Row, column: number, split: (cell: string) => string[]): number[][] {
    const cell = row.cells[column] ?? "";
    if (this.known) return this.tryList(cell) ?? [[this.option(this.cut(cell) as string, table, row, column)]];
    return this.learn(cell, split);
  }

  private learn(cell: string, split: (cell: string) => string[]): number[][] {
    const items = split(cell);
    const key = items.join("\0");
    const known = this.learnt.get(key);
    if (known) return known;
    const names = this.isBlank(cell) ? [] : items.map((item) => item.trim()).filter((item) => !this.isBlank(item));
    const groups = names.map((item) => item.split(/ = /).map((name) => this.add(name.trim())));
    if (items.length === 1) this.learnt.set(key, groups);
    return groups;
  }
}
