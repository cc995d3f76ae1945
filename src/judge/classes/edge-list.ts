/** The most that can flow. Doubles then hold every sum exactly, and any larger capacity counts as no limit. */
export const MOST_FLOW = 2 ** 51;

export interface Edge {
  from: number;
  to: number;
  cap: number;
  flow: number;
}

export function expectWhole(value: number, name: string, most = Infinity): void {
  if (!(typeof value === "number" && value >= 0 && value <= most && Math.floor(value) === value))
    throw new RangeError(`${name}: expected a whole number from 0 to ${most}, found ${String(value)}`);
}

/** A graph on the nodes from 0 to n − 1. */
export class EdgeList<E extends Edge> {
  protected readonly n: number;
  protected readonly list: E[];

  constructor(n = 0) {
    expectWhole(n, "n", 2 ** 30);
    this.n = n;
    this.list = [];
  }

  protected add(edge: E): number {
    expectWhole(edge.from, "from", this.n - 1);
    expectWhole(edge.to, "to", this.n - 1);
    expectWhole(edge.cap, "cap");
    return this.list.push(edge) - 1;
  }

  protected expectEnds(s: number, t: number, flowLimit: number): void {
    expectWhole(s, "s", this.n - 1);
    expectWhole(t, "t", this.n - 1);
    expectWhole(flowLimit, "flowLimit");
    if (s === t) throw new RangeError("s and t are the same node");
  }

  protected expectExact(flow: number): number {
    if (flow >= MOST_FLOW) throw new RangeError("the flow reaches 2^51, and is no longer exact");
    return flow;
  }

  protected ends(): [from: Int32Array, to: Int32Array] {
    return [Int32Array.from(this.list, ({ from }) => from), Int32Array.from(this.list, ({ to }) => to)];
  }

  protected column(valueOf: (edge: E) => number): Float64Array {
    return Float64Array.from(this.list, valueOf);
  }

  getEdge(i: number): E {
    expectWhole(i, "i", this.list.length - 1);
    return { ...this.list[i] };
  }

  edges(): E[] {
    return this.list.map((edge) => ({ ...edge }));
  }
}
