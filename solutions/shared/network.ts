import { Dinic } from "./dinic.js";

/** Below this, every sum is exact. A capacity beyond it is as good as infinite. */
export const EXACT = 2 ** 51;

export interface Edge {
  from: number;
  to: number;
  cap: number;
  flow: number;
}

export function requireWhole(value: number, name: string, most = Infinity, least = 0): number {
  if (typeof value === "number" && value >= least && value <= most && Math.floor(value) === value) return value;
  throw new RangeError(`${name}: expected a whole number from ${least} to ${most}, found ${String(value)}`);
}

/** A network on the nodes from 0 to n - 1, which checks what it is given. */
export class Network extends Dinic {
  readonly node = (node: number, name: string): number => requireWhole(node, name, this.arcsFrom.length - 1);

  constructor(n = 0) {
    super(requireWhole(n, "n", 2 ** 30));
  }

  override addEdge(from: number, to: number, cap: number): number {
    super.addEdge(this.node(from, "from"), this.node(to, "to"), requireWhole(cap, "cap"));
    return this.head.length / 2 - 1;
  }

  getEdge(i: number): Edge {
    const arc = 2 * requireWhole(i, "i", this.head.length / 2 - 1);
    return { from: this.head[arc + 1], to: this.head[arc], cap: this.capacity[arc], flow: this.arcFlow[arc] };
  }

  edges(): Edge[] {
    return Array.from({ length: this.head.length / 2 }, (_, i) => this.getEdge(i));
  }
}
