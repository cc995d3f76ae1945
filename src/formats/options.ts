// From options as they are given, as flags or as a caller's values, to typed values.
import { quote } from "../core/errors.js";
import { type Option, type Options, type Values, flagName, mayRepeat, refuseFlag } from "../core/options.js";
import { nearestHint } from "../core/words.js";
import type { Source } from "./bytes.js";
import { parseNumeral } from "./numerals.js";

/** By each option's name: its text, its value, or its opened file. */
export type GivenOptions = Readonly<Record<string, unknown>>;

function rangeText(noun: string, least?: number, most?: number): string {
  if (most !== undefined) return `${noun} from ${least} to ${most}`;
  return least === undefined ? noun : `${noun} of ${least} or more`;
}

function parseValue(flag: string, option: Option, given: unknown): unknown {
  const refuse = (expected: string): never => refuseFlag(flag, `expected ${expected}, found ${quote(given)}`);
  if (option.kind === "table" || option.kind === "tables") return given;
  if (option.kind === "switch") return given === true || refuse("true or false");
  if (typeof given !== "string" && typeof given !== "number" && typeof given !== "bigint") return refuse("one value");
  const text = String(given);
  if (option.kind === "choice") return option.choices.includes(text) ? text : refuse(option.choices.join(" or "));
  if (option.kind !== "whole" && option.kind !== "number") return text;
  const value = parseNumeral(text) ?? NaN;
  if (option.kind === "whole") {
    const { least = 0, most } = option;
    const fits = Number.isSafeInteger(value) && value >= least && value <= (most ?? Infinity);
    return fits ? value : refuse(rangeText("a whole number", least, most));
  }
  const fits = value >= (option.least ?? -Infinity) && (option.mayBeInfinite || Number.isFinite(Number(value)));
  return fits ? value : refuse(rangeText("a number", option.least));
}

/** The value of a flag that belongs to no problem. */
export function parseFlag<const One extends Partial<Option> & { kind: "whole" | "number" }>(
  key: string,
  option: One,
  given: unknown,
): (One["kind"] extends "whole" ? number : number | bigint) | undefined {
  return (given === undefined ? undefined : parseValue(flagName(key), option as Option, given)) as undefined;
}

/** Refuses an unknown option, and a value of the wrong kind. A switch that is off is left out. */
export function parseOptions<Set extends Options>(options: Set, given: GivenOptions): Values<Set, Source> {
  const values: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined) continue;
    const flag = flagName(key);
    if (!Object.hasOwn(options, key))
      refuseFlag(flag, `there is no such option${nearestHint(flag, Object.keys(options).map(flagName))}`);
    const option = options[key];
    const parse = (each: unknown): unknown => parseValue(flag, option, each);
    if (option.kind === "switch" && value === false) continue;
    if (!mayRepeat(option)) values[key] = parse(value);
    else if ([value].flat().length > 0) values[key] = [value].flat().map(parse);
  }
  return values as Values<Set, Source>;
}
