// The inputs that can be edited in their picture, as graphs that can be written back as text. Nodes count from 1.

export interface TextGraph {
  nodeCount: number;
  /** Each arc's two ends, and then its numbers. */
  arcs: string[][];
  /** What those numbers are, each with the value that a new arc gets. */
  fields: [label: string, usual: string][];
  /** Per node: its supply, or whether it is a source or a sink. */
  marks?: Map<number, string>;
  /** The positions of the tree's edges. */
  tree?: Set<number>;
  write: () => string;
}

const lines = (rows: (string | number)[][]): string => rows.map((row) => `${row.join(" ")}\n`).join("");
const wordsOf = (text: string): string[] => text.trim().split(/\s+/);
const take = (words: string[], count: number, width: number): string[][] =>
  Array.from({ length: count }, () => words.splice(0, width).map((word) => String(Number(word))));

export function joins([from, to]: string[], one: string | number, other: string | number): boolean {
  return (+from === +one && +to === +other) || (+from === +other && +to === +one);
}

function costflow(text: string): TextGraph {
  const [nodeCount, arcCount, weight, ...words] = wordsOf(text);
  const graph: TextGraph = {
    nodeCount: +nodeCount,
    arcs: take(words, +arcCount, 3),
    fields: [["Capacity", "1"]],
    write: () => lines([[graph.nodeCount, graph.arcs.length, weight], ...graph.arcs]),
  };
  return graph;
}

function tree(text: string): TextGraph {
  const [nodeCount, edgeCount, ...words] = wordsOf(text);
  const arcs = take(words, +edgeCount, 3);
  const graph: TextGraph = {
    nodeCount: +nodeCount,
    arcs,
    fields: [["Weight", "1"]],
    tree: new Set(
      take(words, +nodeCount - 1, 2).map(([one, other]) => arcs.findIndex((arc) => joins(arc, one, other))),
    ),
    write: () =>
      lines([
        [graph.nodeCount, graph.arcs.length],
        ...graph.arcs,
        ...[...(graph.tree ?? [])].map((edge) => graph.arcs[edge].slice(0, 2)),
      ]),
  };
  return graph;
}

/** Comments are kept, at the top. */
function dimacs(text: string, kind: string, fields: TextGraph["fields"]): TextGraph | undefined {
  const starting = (letter: string): string[][] =>
    text
      .split("\n")
      .map(wordsOf)
      .filter(([first]) => first.toLowerCase() === letter)
      .map((words) => words.slice(1));
  const [header] = starting("p");
  if (header?.[0].toLowerCase() !== kind) return undefined;
  const comments = text.split("\n").filter((line) => /^\s*c/i.test(line));
  const graph: TextGraph = {
    nodeCount: +header[1],
    arcs: starting("a"),
    fields,
    marks: new Map(starting("n").map(([node, mark]) => [+node, mark.toLowerCase()])),
    write: () =>
      lines([
        ...comments.map((line) => [line]),
        ["p", kind, graph.nodeCount, graph.arcs.length],
        ...[...(graph.marks ?? [])].map((mark) => ["n", ...mark]),
        ...graph.arcs.map((arc) => ["a", ...arc]),
      ]),
  };
  return graph;
}

/** For a text that has been read without an error. Undefined for a table, or for a problem without a network. */
export function graphIn(problem: string, text: string): TextGraph | undefined {
  if (problem === "costflow" || problem === "tree") return { costflow, tree }[problem](text);
  if (problem === "maxflow") return dimacs(text, "max", [["Capacity", "1"]]);
  return problem === "mincost"
    ? dimacs(text, "min", [
        ["Lower bound", "0"],
        ["Capacity", "1"],
        ["Cost", "1"],
      ])
    : undefined;
}

export function addArc(graph: TextGraph, from: number, to: number): number {
  return graph.arcs.push([String(from), String(to), ...graph.fields.map(([, usual]) => usual)]) - 1;
}

export function removeArcs(graph: TextGraph, isGone: (arc: string[], position: number) => boolean): void {
  const kept = [...graph.arcs.keys()].filter((k) => !isGone(graph.arcs[k], k));
  graph.tree &&= new Set([...graph.tree].map((edge) => kept.indexOf(edge)).filter((edge) => edge >= 0));
  graph.arcs = kept.map((k) => graph.arcs[k]);
}

function renumber(graph: TextGraph, numberOf: (node: number) => number): void {
  graph.arcs = graph.arcs.map((arc) => arc.map((word, k) => (k < 2 ? String(numberOf(+word)) : word)));
  graph.marks &&= new Map([...graph.marks].map(([node, mark]) => [numberOf(node), mark]));
}

/** Joins a new node to one that is there. Where the last node is the sink, it stays the last. */
export function addNode(graph: TextGraph, beside: number): void {
  const keepsLast = !graph.tree && !graph.marks && graph.nodeCount > 1;
  const last = graph.nodeCount;
  const added = graph.nodeCount + Number(!keepsLast);
  graph.nodeCount++;
  if (keepsLast) renumber(graph, (node) => (node === last ? last + 1 : node));
  const arc = keepsLast && beside === last ? addArc(graph, added, last + 1) : addArc(graph, beside, added);
  graph.tree?.add(arc);
}

export function removeNode(graph: TextGraph, gone: number): void {
  removeArcs(graph, ([from, to]) => +from === gone || +to === gone);
  graph.marks?.delete(gone);
  renumber(graph, (node) => node - Number(node > gone));
  graph.nodeCount--;
}

/** Takes an edge into the tree, in place of the heaviest tree edge on its cycle. */
export function swapIntoTree({ arcs, tree: edges = new Set() }: TextGraph, edge: number): void {
  const ways = new Map([[+arcs[edge][0], [] as number[]]]);
  for (const [node, way] of ways)
    for (const step of edges) {
      const [one, other] = arcs[step].map(Number);
      if ((one === node || other === node) && !ways.has(one + other - node))
        ways.set(one + other - node, [...way, step]);
    }
  const [heaviest] = (ways.get(+arcs[edge][1]) ?? []).sort((a, b) => +arcs[b][2] - +arcs[a][2]);
  if (edges.delete(heaviest)) edges.add(edge);
}
