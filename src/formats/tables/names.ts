import { quote } from "../../core/errors.js";
import { listed } from "../../core/words.js";
import type { Notes } from "../records.js";

/** The form in which names are compared: without differences in case, spacing or the width of letters. */
export function fold(name: string): string {
  const plain = /^[ -~]*$/.test(name)
    ? name
    : name
        .normalize("NFKC")
        .replace(/[\u200b\ufeff]/g, "")
        .replace(/[‘’]/g, "'");
  return plain.replace(/\s+/g, " ").trim().toLowerCase();
}

/** Numbers names as they appear. Those that differ only in case or spacing are one name. */
export class Spellings {
  readonly list: string[] = [];
  /** Each other spelling that was met, with the first. */
  private readonly merged = new Map<string, string>();
  private readonly index = new Map<string, number>();

  find(name: string): number | undefined {
    return this.index.get(name) ?? this.index.get(fold(name));
  }

  add(name: string): number {
    const known = this.find(name);
    // The first spelling is a key too, so that meeting it again takes no folding.
    if (known === undefined) this.index.set(fold(name), this.list.push(name) - 1).set(name, this.list.length - 1);
    else if (this.list[known] !== name) this.merged.set(name, this.list[known]);
    return known ?? this.list.length - 1;
  }

  report({ note }: Notes): void {
    const twins = this.list.filter((name) => /[.,;:]$/.test(name) && this.find(name.slice(0, -1)) !== undefined);
    if (twins.length > 0)
      note(
        `Taken as different names: ${listed(twins, (name) => `${quote(name)} and ${quote(name.slice(0, -1))}`, 5)}.`,
      );
    if (this.merged.size > 0)
      note(
        `Taken as one name: ${listed([...this.merged], ([other, first]) => `${quote(other)} as ${quote(first)}`, 5)}.`,
      );
  }
}
