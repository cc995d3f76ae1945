// Edits a network or a tree in its picture: a node or an arc is picked there, and changed in a bar above it.
import { byId, element } from "../shared/dom.js";
import { type TextGraph, addArc, addNode, joins, removeArcs, removeNode, swapIntoTree } from "./graph-texts.js";

type Picked = { node: number; isJoining?: boolean } | { arc: number } | undefined;

function button(label: string, onclick: () => void): HTMLElement {
  return element("button", { type: "button", onclick }, label);
}

function field(label: string, control: HTMLElement): HTMLElement {
  return element("label", {}, `${label} `, control);
}

export class GraphEditor {
  private graph: TextGraph | undefined;
  private picked: Picked;

  constructor(private readonly onEdit: (text: string) => void) {
    const pick = ({ target }: Event): void => {
      const { node, arc } = (target as Element).closest<SVGElement>("[data-node], [data-arc]")?.dataset ?? {};
      if (this.graph) {
        const other = arc ? { arc: +arc } : undefined;
        this.pick(node ? { node: +node + 1 } : other);
      }
    };
    byId("picture").onclick = pick;
    byId("picture").onkeydown = (event) => {
      if (![" ", "Enter", "Escape"].includes(event.key) || !this.graph) return;
      event.preventDefault();
      if (event.key === "Escape") this.pick(undefined);
      else pick(event);
    };
  }

  /** For a change that was not made here, after which positions may mean something else. */
  forget(): void {
    this.graph = undefined;
    this.picked = undefined;
    this.showBar();
  }

  /** Call when the picture of this graph has been put in place. */
  show(graph: TextGraph | undefined): void {
    this.graph = graph;
    byId("graph-bar").hidden = !graph;
    if (!graph) return;
    byId("picture").querySelector("svg")?.setAttribute("role", "group");
    for (const part of byId("picture").querySelectorAll<SVGElement>("[data-node], [data-arc]")) {
      const { node, arc = "" } = part.dataset;
      const name = node
        ? { "aria-roledescription": "node" }
        : { "aria-label": `${this.arcName(graph, +arc)}: ${part.textContent}` };
      for (const [attribute, value] of Object.entries({ role: "button", tabindex: "0", ...name }))
        part.setAttribute(attribute, value as string);
    }
    if (byId("graph-bar").contains(document.activeElement)) this.highlight();
    else this.showBar();
  }

  private arcName({ arcs, tree }: TextGraph, arc: number): string {
    return tree ? `Edge ${arcs[arc][0]}–${arcs[arc][1]}` : `Arc ${arcs[arc][0]} → ${arcs[arc][1]}`;
  }

  private pick(next: Picked): void {
    const { picked, graph } = this;
    if (!graph || !picked || !("isJoining" in picked) || !next || !("node" in next) || next.node === picked.node) {
      this.picked = next;
      return this.showBar();
    }
    const known = graph.tree ? graph.arcs.findIndex((arc) => joins(arc, picked.node, next.node)) : -1;
    this.commit({ arc: known >= 0 ? known : addArc(graph, picked.node, next.node) });
  }

  private commit(picked: Picked, keepsBar = false): void {
    this.picked = picked;
    if (!keepsBar) this.showBar();
    this.onEdit(this.graph?.write() ?? "");
  }

  private action(label: string, change: () => void, picked?: Picked): HTMLElement {
    return button(label, () => {
      change();
      this.commit(picked);
    });
  }

  private numberField(label: string, value: string, put: (value: string) => void): HTMLElement {
    const input = element("input", {
      type: "text",
      value,
      autocomplete: "off",
      required: true,
      pattern: this.graph?.marks ? "-?[0-9]+(\\.[0-9]+)?|inf" : "[0-9]+",
    });
    input.onchange = () => {
      if (!input.reportValidity()) return;
      put(input.value);
      this.commit(this.picked, true);
    };
    return field(label, input);
  }

  private arcControls(graph: TextGraph, arc: number): HTMLElement[] {
    const { arcs, fields, tree } = graph;
    return [
      element("b", {}, this.arcName(graph, arc)),
      ...fields.map(([label], k) =>
        this.numberField(label, arcs[arc][k + 2], (value) => this.graph?.arcs[arc].splice(k + 2, 1, value)),
      ),
      ...(tree
        ? []
        : [this.action("Turn round", () => this.graph?.arcs[arc].splice(0, 2, arcs[arc][1], arcs[arc][0]), { arc })]),
      ...(tree?.has(arc) === false
        ? [this.action("Take into the tree", () => swapIntoTree(this.graph ?? graph, arc), { arc })]
        : []),
      ...(tree?.has(arc) ? [] : [this.action("Remove", () => removeArcs(this.graph ?? graph, (_, k) => k === arc))]),
    ];
  }

  private markControls({ marks, fields }: TextGraph, node: number): HTMLElement[] {
    if (!marks) return [];
    if (fields.length > 1)
      return [this.numberField("Supply", marks.get(node) ?? "0", (value) => this.graph?.marks?.set(node, value))];
    const makeOnly = (mark: string) => (): void => {
      for (const [other, own] of marks) if (own === mark) marks.delete(other);
      marks.set(node, mark);
    };
    return marks.has(node)
      ? []
      : [this.action("Make it the source", makeOnly("s")), this.action("Make it the sink", makeOnly("t"))];
  }

  private nodeControls(graph: TextGraph, node: number): HTMLElement[] {
    const { tree, arcs, nodeCount, marks } = graph;
    const isEnd = marks ? /^[st]$/.test(marks.get(node) ?? "") : node === 1 || node === nodeCount;
    const isNeeded = tree
      ? [...tree].filter((edge) => arcs[edge].slice(0, 2).map(Number).includes(node)).length !== 1
      : isEnd;
    return [
      element("b", {}, `Node ${node}`),
      ...this.markControls(graph, node),
      button("Join to…", () => this.pick({ node, isJoining: true })),
      this.action("Add a node", () => addNode(this.graph ?? graph, node)),
      ...(isNeeded ? [] : [this.action("Remove", () => removeNode(this.graph ?? graph, node))]),
    ];
  }

  private highlight(): void {
    const { picked } = this;
    const selector = picked && ("node" in picked ? `[data-node="${picked.node - 1}"]` : `[data-arc="${picked.arc}"]`);
    for (const part of byId("picture").querySelectorAll("[data-node], [data-arc]"))
      part.classList.toggle("picked", Boolean(selector && part.matches(selector)));
  }

  private showBar(): void {
    const { graph, picked } = this;
    const hint = (text: string): HTMLElement[] => [element("span", { className: "hint" }, text)];
    const controls = (): HTMLElement[] => {
      if (!graph || !picked) return hint("Click a node or a number in the picture to change it.");
      if ("arc" in picked) return this.arcControls(graph, picked.arc);
      return picked.isJoining
        ? hint(`Now click the node to join node ${picked.node} to.`)
        : this.nodeControls(graph, picked.node);
    };
    byId("graph-bar").replaceChildren(...controls());
    this.highlight();
  }
}
