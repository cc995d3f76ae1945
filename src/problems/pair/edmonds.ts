// Edmonds' blossom algorithm for the lessons, one event at a time. It grows its alternating trees anew after each
// event.

export interface Edge {
  ends: number[];
  weight: number;
}

/** A node, or a blossom: an odd cycle of sub-blossoms. `ring[k]` joins part k to the next. */
export interface Part {
  nodes: number[];
  price: number;
  parts: Part[];
  ring: Edge[];
}

export type Event =
  | { kind: "path"; edges: Edge[] }
  | { kind: "shrink" | "open"; blossom: Part }
  | { kind: "prices"; by: number; outer: number[] };

interface Reached {
  isOuter: boolean;
  root: Part;
  /** The way to the root, starting at this part. */
  parts: Part[];
  edges: Edge[];
}

/** The ring's edges that pair all its parts but the one that holds `free`. */
function ringPairs({ parts, ring }: Part, free: number): Edge[] {
  const start = parts.findIndex(({ nodes }) => nodes.includes(free));
  return ring.filter((_, k) => ((k - start + ring.length) % ring.length) % 2 === 1);
}

export class Edmonds {
  readonly prices: number[];
  /** The top-level blossoms. */
  tops: Part[];
  /** The paired edges between those. The pairs inside them follow. */
  private paired = new Set<Edge>();

  constructor(
    nodeCount: number,
    readonly edges: Edge[],
    private readonly mostPairs: boolean,
  ) {
    this.prices = new Array<number>(nodeCount).fill(Math.max(0, ...edges.map(({ weight }) => weight)) / 2);
    this.tops = this.prices.map((_, node) => ({ nodes: [node], price: 0, parts: [], ring: [] }));
  }

  private topOf(node: number): Part {
    return this.tops.find(({ nodes }) => nodes.includes(node)) as Part;
  }

  /** The base of a blossom: its one node that is not matched inside it. */
  private baseOf({ nodes }: Part, pairs: Iterable<Edge>): number {
    const paired = [...pairs].flatMap(({ ends }) => ends).find((node) => nodes.includes(node));
    return paired ?? nodes.reduce((best, node) => (this.prices[node] < this.prices[best] ? node : best));
  }

  get pairs(): Edge[] {
    const pairs = [...this.paired];
    for (const open = [...this.tops]; open.length > 0;) {
      const part = open.shift() as Part;
      pairs.push(...ringPairs(part, this.baseOf(part, pairs)));
      open.push(...part.parts);
    }
    return pairs;
  }

  /** The reduced cost p[u] + p[v] − weight of an edge between two top-level blossoms. */
  slack({ ends: [one, other], weight }: Edge): number {
    return this.prices[one] + this.prices[other] - weight;
  }

  private pairOf(part: Part): Edge | undefined {
    return [...this.paired].find(({ ends }) => ends.some((node) => part.nodes.includes(node)));
  }

  private across({ ends }: Edge, part: Part): Part | undefined {
    const [one, other] = ends.map((node) => this.topOf(node));
    if (one === other || (one !== part && other !== part)) return undefined;
    return one === part ? other : one;
  }

  private join(one: Reached, edge: Edge, other: Reached): Event {
    if (one.root !== other.root) {
      const edges = [...[...one.edges].reverse(), edge, ...other.edges];
      for (const each of edges) if (!this.paired.delete(each)) this.paired.add(each);
      return { kind: "path", edges };
    }
    const up = one.parts.findIndex((part) => other.parts.includes(part));
    const down = other.parts.indexOf(one.parts[up]);
    const parts = [...one.parts.slice(0, up + 1).reverse(), ...other.parts.slice(0, down)];
    const ring = [...one.edges.slice(0, up).reverse(), edge, ...other.edges.slice(0, down)];
    const blossom = { nodes: parts.flatMap(({ nodes }) => nodes), price: 0, parts, ring };
    for (const each of ring) this.paired.delete(each);
    this.tops = [...this.tops.filter((part) => !parts.includes(part)), blossom];
    return { kind: "shrink", blossom };
  }

  /** Undefined once the pairs are the best. */
  next(): Event | undefined {
    const roots = this.tops.filter((part) => !this.pairOf(part));
    if (roots.length === 0 || (!this.mostPairs && this.prices[this.baseOf(roots[0], [])] === 0)) return undefined;
    const trees = new Map(
      roots.map((root): [Part, Reached] => [root, { isOuter: true, root, parts: [root], edges: [] }]),
    );
    const grow = (from: Part, edge: Edge): Part => {
      const { isOuter, root, parts, edges } = trees.get(from) as Reached;
      const part = this.across(edge, from) as Part;
      trees.set(part, { isOuter: !isOuter, root, parts: [part, ...parts], edges: [edge, ...edges] });
      return part;
    };
    for (const [part, own] of trees)
      for (const edge of own.isOuter ? this.edges : []) {
        const other = this.slack(edge) === 0 && this.across(edge, part);
        if (!other) continue;
        const known = trees.get(other);
        if (known?.isOuter) return this.join(own, edge, known);
        if (!known) grow(grow(part, edge), this.pairOf(other) as Edge);
      }
    return this.reprice(trees);
  }

  private reprice(trees: Map<Part, Reached>): Event | undefined {
    const sign = (part: Part): number => (trees.has(part) ? 2 * Number(trees.get(part)?.isOuter) - 1 : 0);
    const inner = this.tops.filter((part) => part.parts.length > 0 && sign(part) < 0);
    const blossom = inner.find(({ price }) => price === 0);
    if (blossom) {
      for (const edge of ringPairs(blossom, this.baseOf(blossom, this.paired))) this.paired.add(edge);
      this.tops = [...this.tops.filter((part) => part !== blossom), ...blossom.parts];
      return { kind: "open", blossom };
    }
    const outer = this.tops.filter((part) => sign(part) > 0).flatMap(({ nodes }) => nodes);
    const room = this.edges.map((edge) => {
      const [one, other] = edge.ends.map((node) => this.topOf(node));
      return one !== other && sign(one) + sign(other) > 0 ? this.slack(edge) / (sign(one) + sign(other)) : Infinity;
    });
    const floors = this.mostPairs ? [] : outer.map((node) => this.prices[node]);
    const by = Math.min(...room, ...floors, ...inner.map(({ price }) => price / 2));
    if (by === Infinity) return undefined;
    for (const part of this.tops) {
      for (const node of part.nodes) this.prices[node] -= sign(part) * by;
      if (part.parts.length > 0) part.price += 2 * sign(part) * by;
    }
    return { kind: "prices", by, outer };
  }
}
