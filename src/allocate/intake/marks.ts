// What a cell of a grid, or of a column of ranks, says about an option.
import { fold } from "../../formats/tables/names.js";
import { splitNumber } from "../../formats/tables/numbers.js";
import { NO, YES, plainWords } from "../../formats/tables/vocabulary.js";
import { rankAlone } from "./ranks.js";
import { CONFLICT, EAGER, LESSER, NO_CHOICE } from "./vocabulary.js";

/** A "number" may yet be a rank, a score or a tick. Its `value` is absent unless a `label` stands beside it. */
export interface Mark {
  form: "none" | "conflict" | "tick" | "grade" | "words" | "number";
  value?: number;
  label?: string;
}

const LABELLED = /^(\d{1,3}) ?(?:\((\D+)\)|[-–=:] ?(\p{L}\D*))$/u;
/** A table repeats a few marks, but its names and scores may all differ. */
const MOST_REMEMBERED = 10_000;

export function saysNothing(cell: string): boolean {
  const words = plainWords(cell);
  return NO.test(words) || NO_CHOICE.test(words);
}

export class Marks {
  private readonly scale = new Map<string, number>();
  private readonly seen = new Map<string, Mark | undefined>();

  /** `scale` has the grid's words, best first. */
  constructor(scale: string[] = []) {
    scale.forEach((tied, k) => tied.split(" = ").forEach((word) => this.scale.set(fold(word), k + 1)));
  }

  /** Undefined if the cell is no mark. */
  of(cell: string): Mark | undefined {
    if (this.seen.has(cell)) return this.seen.get(cell);
    const mark = this.read(cell);
    if (this.seen.size < MOST_REMEMBERED) this.seen.set(cell, mark);
    return mark;
  }

  private read(cell: string): Mark | undefined {
    const words = plainWords(cell);
    const graded = this.scale.get(fold(cell));
    if (graded) return { form: "grade", value: graded };
    if (CONFLICT.test(words)) return { form: "conflict" };
    if (saysNothing(cell)) return { form: "none" };
    if (splitNumber(cell)) return { form: "number" };
    if (this.scale.size > 0) return words === "x" ? { form: "none" } : undefined;
    if (YES.test(words) || EAGER.test(words)) return { form: "tick", value: 1 };
    const lesser = LESSER.findIndex((pattern) => pattern.test(words));
    if (lesser >= 0) return { form: "grade", value: lesser + 2 };
    const rank = rankAlone(cell) ?? rankAlone(cell.replace(/ ?\(\D+\)$/, ""));
    if (rank !== undefined) return { form: "words", value: rank };
    const [, number, bracketed, label] = LABELLED.exec(cell) ?? [];
    return number ? { form: "number", value: Number(number), label: plainWords(bracketed ?? label) } : undefined;
  }
}
