// Edits a network or a tree in its picture: a node or an arc is picked there, and changed in a bar above it.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button, Field, Text } from "../../shared/controls.js";
import { Picture } from "../../shared/picture.js";
import {
  type TextGraph,
  addArc,
  addNode,
  graphIn,
  joins,
  removeArcs,
  removeNode,
  swapIntoTree,
} from "../graph-texts.js";
import { withText } from "../job.js";
import { store } from "../page-store.js";

interface Picked {
  node?: number;
  arc?: number;
  isJoining?: boolean;
}

interface BarProps {
  graph: TextGraph;
  picked: Picked;
  pick: (picked: Picked) => void;
}

/** A picture of more is not drawn whole. */
const MOST_LETTERS = 20_000;

function presentGraph(): TextGraph | undefined {
  const { text } = store.job.input;
  return text === undefined || text.length > MOST_LETTERS ? undefined : graphIn(store.problem.name, text);
}

/** The graph is read anew, since the last edit may not have been drawn yet. */
function edit(change: (graph: TextGraph) => unknown): void {
  if (!store.isPictureCurrent) return;
  const graph = presentGraph() as TextGraph;
  change(graph);
  store.change(withText(store.job, graph.write()), "", true);
}

function arcName({ arcs, tree }: TextGraph, arc: number): string {
  return tree ? `Edge ${arcs[arc][0]}–${arcs[arc][1]}` : `Arc ${arcs[arc][0]} → ${arcs[arc][1]}`;
}

function NumberField({
  label,
  value,
  put,
}: {
  label: string;
  value: string;
  put: (graph: TextGraph, value: string) => unknown;
}): VNode {
  const onDone = (text: string): void => {
    if (!store.isPictureCurrent) return;
    const isDimacs = Boolean(presentGraph()?.marks);
    if ((isDimacs ? /^(-?\d+(\.\d+)?|inf)$/ : /^\d+$/).test(text)) edit((graph) => put(graph, text));
    else store.say(`${label} stays ${value}, since “${text}” is no ${isDimacs ? "number" : "whole number"}.`);
  };
  return (
    <Field label={label}>
      <Text value={value} onDone={onDone} />
    </Field>
  );
}

function ArcBar({ graph, picked: { arc = 0 }, pick }: BarProps): VNode {
  const { arcs, fields, tree } = graph;
  const remove = (): void => {
    pick({});
    edit((own) => removeArcs(own, (_, k) => k === arc));
  };
  return (
    <>
      <b>{arcName(graph, arc)}</b>
      {fields.map(([label], k) => (
        <NumberField
          key={label}
          label={label}
          value={arcs[arc][k + 2]}
          put={(own, value) => own.arcs[arc].splice(k + 2, 1, value)}
        />
      ))}
      {!tree && (
        <Button onClick={() => edit((own) => own.arcs[arc].splice(0, 2, arcs[arc][1], arcs[arc][0]))}>
          Turn round
        </Button>
      )}
      {tree?.has(arc) === false && (
        <Button onClick={() => edit((own) => swapIntoTree(own, arc))}>Take into the tree</Button>
      )}
      {!tree?.has(arc) && <Button onClick={remove}>Remove</Button>}
    </>
  );
}

function NodeBar({ graph: { tree, arcs, nodeCount, marks, fields }, picked: { node = 0 }, pick }: BarProps): VNode {
  const isEnd = marks ? /^[st]$/.test(marks.get(node) ?? "") : node === 1 || node === nodeCount;
  const isNeeded = tree
    ? [...tree].filter((edge) => arcs[edge].slice(0, 2).map(Number).includes(node)).length !== 1
    : isEnd;
  const action = (label: string, change: (graph: TextGraph) => unknown): VNode => (
    <Button
      onClick={() => {
        pick({});
        edit(change);
      }}
    >
      {label}
    </Button>
  );
  const makeOnly =
    (mark: string) =>
    (own: TextGraph): void => {
      own.marks = new Map([...(own.marks ?? [])].filter(([, other]) => other !== mark)).set(node, mark);
    };
  const hasSupplies = fields.length > 1;
  return (
    <>
      <b>Node {node}</b>
      {hasSupplies && (
        <NumberField label="Supply" value={marks?.get(node) ?? "0"} put={(own, value) => own.marks?.set(node, value)} />
      )}
      {marks &&
        !hasSupplies &&
        !isEnd && [action("Make it the source", makeOnly("s")), action("Make it the sink", makeOnly("t"))]}
      <Button onClick={() => pick({ node, isJoining: true })}>Join to…</Button>
      {action("Add a node", (own) => addNode(own, node))}
      {!isNeeded && action("Remove", (own) => removeNode(own, node))}
    </>
  );
}

export function GraphPicture({ svg }: { svg: string }): VNode {
  const [picked, pick] = useState<Picked>({});
  const [last] = useState<{ graph?: TextGraph }>({});
  // After a change that was not made here, positions may mean something else.
  if (store.isPictureCurrent) last.graph = presentGraph();
  else if (Object.keys(picked).length > 0) pick({});
  const graph = store.isPictureCurrent ? last.graph : undefined;
  const onPick = (target: Element | undefined): void => {
    const { node, arc } = target?.closest<SVGElement>("[data-node], [data-arc]")?.dataset ?? {};
    if (!graph || !node) return pick(graph && arc ? { arc: +arc } : {});
    const { node: start = 0, isJoining } = picked;
    if (!isJoining || start === +node + 1) return pick({ node: +node + 1 });
    const known = graph.tree ? graph.arcs.findIndex((own) => joins(own, start, +node + 1)) : -1;
    if (known < 0) edit((own) => addArc(own, start, +node + 1));
    pick({ arc: known < 0 ? graph.arcs.length : known });
  };
  const adorn = (picture: Element): void => {
    if (!graph) return;
    picture.querySelector("svg")?.setAttribute("role", "group");
    for (const part of picture.querySelectorAll<SVGElement>("[data-node], [data-arc]")) {
      const { node, arc = "" } = part.dataset;
      const label = node || !graph.arcs[+arc] ? part.textContent : `${arcName(graph, +arc)}: ${part.textContent}`;
      for (const [name, value] of Object.entries({ role: "button", tabindex: "0", "aria-label": label }))
        part.setAttribute(name, value);
      part.classList.toggle("picked", node ? +node + 1 === picked.node : +arc === picked.arc);
    }
  };
  let bar = <span class="hint">Click a node or a number in the picture to change it.</span>;
  if (picked.isJoining) bar = <span class="hint">Now click the node to join node {picked.node} to.</span>;
  else if (graph && picked.node) bar = <NodeBar key={picked.node} graph={graph} picked={picked} pick={pick} />;
  else if (graph?.arcs[picked.arc ?? -1]) bar = <ArcBar key={picked.arc} graph={graph} picked={picked} pick={pick} />;
  // The bar is below the picture, since it may grow.
  return (
    <>
      <Picture id="picture" label="Picture" svg={svg} adorn={adorn} onPick={last.graph && onPick} />
      {last.graph && (
        <div id="graph-bar" class="bar" aria-live="polite">
          {bar}
        </div>
      )}
    </>
  );
}
