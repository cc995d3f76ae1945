import { quote } from "../core/errors.js";
import { capitalised } from "../core/words.js";
import { Claim, reject } from "./claim.js";
import type { NameIndex } from "./given.js";

/** Reads the fields of an engine's library result as the JSON envelope holds them. */
export class LibraryResult {
  private readonly fields: Claim;

  constructor(result: unknown) {
    this.fields = new Claim(result, 0);
  }

  get(path: string): unknown {
    return this.fields.get(path);
  }

  /** The digits if there are any, which must agree with the doubles. */
  numbers(field: string, exactName = `exact${capitalised(field)}`): unknown {
    const [doubles, digits] = [this.get(field), this.get(exactName)];
    if (digits === undefined) return doubles;
    const agree = Array.isArray(digits)
      ? Array.from(this.fields.list(field, digits.length)).every((value, i) => value === Number(digits[i]))
      : doubles === Number(digits);
    return agree ? digits : reject(`${field} and ${exactName} differ`);
  }

  answer(): unknown {
    const status = this.get("status");
    if (status === "optimal") return this.numbers("value", "exact");
    return status === "infeasible" || status === "unbounded"
      ? status.toUpperCase()
      : reject(`status: expected "optimal", "infeasible" or "unbounded", found ${quote(status)}`);
  }

  /** A list of names as positions. */
  positions(path: string, names: NameIndex | undefined): unknown {
    return names && this.fields.has(path)
      ? Array.from(this.fields.list(path), (name) => positionOf(name, names, path))
      : this.get(path);
  }

  pairs(sides: NameIndex[] | undefined): unknown {
    if (!sides || !this.fields.has("pairs")) return this.get("pairs");
    return Array.from(this.fields.list("pairs"), (pair) =>
      Array.isArray(pair) && pair.length === 2
        ? pair.map((name, side) => positionOf(name, sides[side], "pairs"))
        : pair,
    );
  }

  /** The lists of prices and per-node amounts go in the order of these names. */
  expectOrder(path: string, names: NameIndex | undefined): void {
    if (names) this.expectList(path, names, [...names.values()]);
  }

  /** Rejects a list that follows from the others but is not what they imply. */
  expectList(path: string, names: NameIndex | undefined, implied: ArrayLike<number>): void {
    const given = new Claim({ [path]: this.positions(path, names) }, 0).list(path, implied.length);
    for (let i = 0; i < implied.length; i++)
      if (given[i] !== implied[i]) reject(`${path}, item ${i}: it does not agree with the rest of the result`);
  }
}

function positionOf(name: unknown, names: NameIndex, path: string): number {
  return names.get(name) ?? reject(`${path}: ${quote(name)} is not in the input`);
}
