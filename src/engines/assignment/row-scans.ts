import { ROW_SCANS_WASM } from "../../../generated/wasm/row-scans.js";

/** Working memory for one dense problem, with its two inner loops. All positions count doubles from its start. */
export interface RowScans {
  memory: Float64Array;
  /** Lowers each distance to base + cost - gate. Returns the first column of least distance. */
  relax(row: number, gate: number, distance: number, count: number, base: number): number;
  /** Returns the column of least cost - price, and writes its lead over the second best. */
  bid(row: number, price: number, lead: number, count: number): number;
}

export function plainScans(size: number): RowScans {
  const memory = new Float64Array(size);
  return {
    memory,
    relax(row, gate, distance, count, base) {
      let nearest = 0;
      let least = Infinity;
      for (let column = 0; column < count; column++) {
        let length = base + memory[row + column] - memory[gate + column];
        if (length < memory[distance + column]) memory[distance + column] = length;
        else length = memory[distance + column];
        if (length >= least) continue;
        least = length;
        nearest = column;
      }
      return nearest;
    },
    bid(row, price, lead, count) {
      let best = 0;
      let least = Infinity;
      let second = Infinity;
      for (let column = 0; column < count; column++) {
        const net = memory[row + column] - memory[price + column];
        if (net >= second) continue;
        second = net < least ? least : net;
        if (net >= least) continue;
        least = net;
        best = column;
      }
      memory[lead] = second - least;
      return best;
    },
  };
}

const PAGE_DOUBLES = 8192;
/** null once WebAssembly has proved to be missing or barred. */
let compiled: WebAssembly.Module | null | undefined;

/** The same loops with vector instructions, or undefined where those cannot be had. */
export function vectorScans(size: number): RowScans | undefined {
  try {
    if (compiled === undefined) {
      compiled = null;
      compiled = new WebAssembly.Module(new Uint8Array(ROW_SCANS_WASM));
    }
    if (!compiled) return undefined;
    const memory = new WebAssembly.Memory({ initial: Math.ceil(size / PAGE_DOUBLES) });
    const { relax, bid } = new WebAssembly.Instance(compiled, { env: { memory } }).exports as Record<
      string,
      (...values: number[]) => number
    >;
    return {
      memory: new Float64Array(memory.buffer),
      relax: (row, gate, distance, count, base) => relax(8 * row, 8 * gate, 8 * distance, 8 * count, base),
      bid: (row, price, lead, count) => bid(8 * row, 8 * price, 8 * lead, 8 * count),
    };
  } catch {
    return undefined;
  }
}
