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

function* pieces(value: unknown): Generator<string> {
  if (value instanceof Rows) yield* listPieces(value.length, (i) => value.item(i, 1));
  else if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const list = value as unknown[];
    yield* listPieces(list.length, (i) => (ArrayBuffer.isView(list[i]) ? Array.from(list[i] as Int32Array) : list[i]));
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
  { answer, exact, errorBound, solution, certificate, names }: Report,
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
    names,
    flags,
    plan,
  });
  yield "\n";
}
