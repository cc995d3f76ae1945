import { stringifyChunked } from "@discoveryjs/json-ext";
import { Rows, Triples } from "../core/report.js";

/** A list whose items are made only as they are written. */
function lazyList(length: number, itemAt: (index: number) => unknown): unknown[] {
  const get = (_: unknown, key: string | symbol): unknown => {
    if (key === "length") return length;
    return typeof key === "string" && key <= "9~" ? itemAt(Number(key)) : undefined;
  };
  return new Proxy<unknown[]>([], { get });
}

function asJson(_: string, value: unknown): unknown {
  if (value instanceof Rows || value instanceof Triples) return lazyList(value.length, (index) => value.item(index, 1));
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}

/** One line of JSON, in pieces. Positions count from 1. */
export function* jsonPieces(value: object): Generator<string> {
  yield* stringifyChunked(value, { replacer: asJson, highWaterMark: 1 << 16 });
  yield "\n";
}
