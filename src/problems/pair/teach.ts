import { listed } from "../../core/words.js";
import { arrange, networkFigure } from "../../draw/network.js";
import { arcStyle } from "../../draw/palette.js";
import { boxKey, lineKey, picture } from "../../draw/picture.js";
import { labelOf } from "../shared/labels.js";
import { type Lesson, MOST_STEPS, NOT_PLAIN, type Step, TOO_LONG, lessonUnits, noLesson } from "../shared/lesson.js";
import { type Edge, Edmonds, type Event } from "./edmonds.js";
import type { PairProblem } from "./shape.js";

const MOST_NODES = 30;
const MOST_EDGES = 60;

function story(event: Event, names: (nodes: number[]) => string, amount: (units: number) => string): string[] {
  if (event.kind === "path") {
    const all = listed(event.edges, ({ ends }) => names(ends).replace(" and ", "–"));
    return event.edges.length === 1
      ? ["One more pair", `The tight edge ${all} joins two that are free, so it becomes a pair.`]
      : [
          "One more pair",
          `The tight edges ${all} lead from one that is free to another, unpaired and paired in turn. Swapping them makes one more pair.`,
        ];
  }
  if (event.kind === "prices")
    return [
      "The prices change",
      `No tight path leads on. The price falls by ${amount(event.by)} at ${names(event.outer)}: those that are free, or an even number of steps from one. It rises at the nodes in between, so pairs stay tight, and a blossom's own price makes up for its nodes.`,
    ];
  return event.kind === "shrink"
    ? [
        "A blossom",
        `${names(event.blossom.nodes)} lie on a ring of odd length: a blossom. Any one of them can be left for a partner outside while the others pair up, so from now on they count as one node.`,
      ]
    : [
        "A blossom opens",
        `The blossom of ${names(event.blossom.nodes)} has a price of 0 and is in the way, so it is opened again.`,
      ];
}

/** Edmonds' method, with its prices and its blossoms. */
export function teach({ nodeCount, from, to, weight, names, mostPairs, minimize }: PairProblem): Lesson {
  if (nodeCount > MOST_NODES || from.length > MOST_EDGES)
    return noLesson(`A lesson draws graphs of up to ${MOST_NODES} nodes and ${MOST_EDGES} edges.`);
  const units = lessonUnits([weight]);
  if (!units) return NOT_PLAIN;
  const sign = minimize ? -1 : 1;
  const edges = Array.from(from, (tail, k): Edge => ({
    ends: [tail, to[k]],
    weight: sign * units.of(weight?.[k] ?? 1),
  }));
  const method = new Edmonds(nodeCount, edges, mostPairs);
  const amount = (own: number): string => String(Number((own / 10 ** units.places).toPrecision(12)));
  // Few columns, in none of which two nodes are joined.
  const position: number[] = [];
  for (let node = 0; node < nodeCount; node++) {
    const taken = edges.flatMap(({ ends }) => (ends.includes(node) ? ends.map((end) => position[end]) : []));
    for (position[node] = 0; taken.includes(position[node]);) position[node]++;
  }
  const sketch = (heavy: Edge[], note?: string): Parameters<typeof arrange>[0] => {
    const { pairs, tops, prices } = method;
    return {
      nodes: prices.map((price, node) => {
        const blossom = tops.find(({ nodes }) => nodes.length > 1 && nodes.includes(node));
        return {
          label: labelOf(names)(node),
          note: note ?? `${amount(price)}${blossom ? `, ring ${amount(blossom.price)}` : ""}`,
          style: blossom ? "node-in" : "node",
        };
      }),
      links: edges.map((edge) => ({
        from: edge.ends[0],
        to: edge.ends[1],
        label: amount(edge.weight),
        arrow: 0,
        style: arcStyle({ isUsed: pairs.includes(edge), isCut: heavy.includes(edge) && !pairs.includes(edge) }),
      })),
      first: [],
      last: [],
      position,
    };
  };
  const widest = `${amount(2 * Math.max(1, ...edges.map((edge) => Math.abs(edge.weight))))}.5`;
  const layout = arrange(sketch([], `${widest}, ring ${widest}`));
  const step = ([caption, text]: string[], heavy: Edge[] = []): Step => ({
    text,
    svg: picture(caption, networkFigure(sketch(heavy), layout), [
      lineKey("used", "paired"),
      lineKey("cut", "unpaired, on this step's path or ring"),
      boxKey("node", "a node and its price"),
      boxKey("node-in", "in a blossom"),
    ]),
  });
  const intro = `${minimize ? "The least total is the greatest with the signs turned round. " : ""}Every node starts at one price, so that no edge weighs more than the prices at its ends. An edge that weighs just that much is tight, and only tight edges are used.`;
  const steps = [step(["The graph", intro])];
  for (let event = method.next(); event; event = method.next()) {
    if (steps.length > MOST_STEPS) return TOO_LONG;
    const ring = event.kind === "shrink" ? event.blossom.ring : [];
    const told = story(event, (nodes) => listed(nodes, labelOf(names)), amount);
    steps.push(step(told, event.kind === "path" ? event.edges : ring));
  }
  const total = amount(0 + sign * method.pairs.reduce((sum, edge) => sum + edge.weight, 0));
  const reason = mostPairs ? "No change of prices opens another path" : "No free node has a price left";
  steps.push(
    step([
      `The total is ${total}`,
      `${reason}, and every pair is tight. So the prices prove that ${total} is the answer.`,
    ]),
  );
  return { steps };
}
