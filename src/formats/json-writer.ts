import { FORMAT_VERSION, type Report, Rows } from "../core/report.js";

const ITEMS_PER_PIECE = 8192;

function* listPieces(length: number, itemAt: (index: number) => unknown): Generator<string> {
  yield "[";
  for (let start = 0; start < length; start += ITEMS_PER_PIECE) {
    const items = [];
    for (let i = start; i < Math.min(length, start + ITEMS_PER_PIECE); i++) items.push(itemAt(i));
    yield (start > 0 ? "," : "") + JSON.stringify(items).slice(1, -1);
  }
  yield "]";
}

/** An item of a list, which may hold lists and tables of its own. */
function plain(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Rows) return Array.from({ length: value.length }, (_, i) => value.item(i, 1));
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as unknown[], plain);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, plain(field)]));
}

function* pieces(value: unknown): Generator<string> {
  if (value instanceof Rows) yield* listPieces(value.length, (i) => value.item(i, 1));
  else if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const list = value as unknown[];
    yield* listPieces(list.length, (i) => plain(list[i]));
  } else if (typeof value === "object" && value !== null) {
    yield "{";
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    for (const [index, [key, field]] of fields.entries()) {
      yield `${index > 0 ? "," : ""}${JSON.stringify(key)}:`;
      yield* pieces(field);
    }
    yield "}";
  } else yield JSON.stringify(value);
}

/** The JSON envelope in pieces, since the whole may not fit one string. Positions count from 1. */
export function* reportJson(
  problem: string,
  { answer, exact, errorBound, solution, certificate, names, alternatives, sensitivity }: Report,
  { flags, plan }: { flags?: object; plan?: object } = {},
): Generator<string> {
  yield* pieces({
    problem,
    version: FORMAT_VERSION,
    answer,
    exact,
    errorBound,
    solution,
    certificate,
    alternatives,
    sensitivity,
    names,
    flags,
    plan,
  });
  yield "\n";
}
