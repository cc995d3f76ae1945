// The checker's own network, in which every valid allocation is a flow. The certificate lists the limit nodes (per slot
// and per mix). Leaving some out only relaxes the network, so it cannot make a false proof pass.
import { quote } from "../../core/errors.js";
import { Claim, reject } from "../../verify/claim.js";
import { type Pair, type Rules, amountOf } from "./rules.js";

export interface Arc {
  tail: number;
  head: number;
  least: number;
  most: number;
  flow: number;
  /** What it stands for, if it is a pair, a person's need or a session's size. */
  pair?: Pair;
  person?: number;
  session?: number;
}

/** Nodes are the people, the sessions, the groups, the source, the sink and the limits. Flow counts places. */
export class Network {
  readonly source: number;
  readonly nodeCount: number;
  /** Per node: its one incoming arc on the people's side, or its one outgoing arc on the sessions' side. */
  private readonly arcOfNode: (Arc | undefined)[];
  private readonly slotNodes = new Map<string, number>();
  /** For each trait of a mix, its nodes by session and value. */
  private readonly mixNodes = new Map<string, Map<string, number>>();
  private readonly pairArcs: Arc[];

  constructor(
    private readonly rules: Rules,
    claim: Claim,
  ) {
    const { people, options, groups = [], mayCancel } = rules.input;
    const firstGroup = people.length + options.length;
    const source = firstGroup + groups.length;
    const sink = firstGroup + groups.length + 1;
    const longest = groups.map(() => 1);
    rules.groupOf.forEach((group, session) => {
      if (group >= 0) longest[group] = Math.max(longest[group], rules.lengthOf(session));
    });
    this.source = source;
    this.arcOfNode = [
      ...rules.needs.map((most, person) => ({ tail: source, head: person, least: 0, most, flow: 0, person })),
      ...options.map(({ minimum = 0, capacity }, session) => ({
        tail: people.length + session,
        head: rules.groupOf[session] < 0 ? sink : firstGroup + rules.groupOf[session],
        least: mayCancel ? 0 : amountOf(minimum, `options[${session}].minimum`) * rules.lengthOf(session),
        most: amountOf(capacity, `options[${session}].capacity`) * rules.lengthOf(session),
        flow: 0,
        session,
      })),
      ...groups.map(({ minimum = 0, capacity }, k) => ({
        tail: firstGroup + k,
        head: sink,
        least: amountOf(minimum, `groups[${k}].minimum`),
        most: amountOf(capacity, `groups[${k}].capacity`) * longest[k],
        flow: 0,
      })),
      undefined,
      undefined,
    ];
    if (claim.has("certificate.limits"))
      for (const item of Array.from(claim.list("certificate.limits"))) this.addLimit(new Claim(item, 0));
    this.nodeCount = this.arcOfNode.length;
    this.pairArcs = Array.from(rules.pairs.values(), (pair) => ({
      tail: this.tailOf(pair),
      head: this.headOf(pair),
      least: pair.least,
      most: pair.most,
      flow: 0,
      pair,
    }));
  }

  private addLimit(limit: Claim): void {
    const { rules, arcOfNode } = this;
    const node = arcOfNode.length;
    const fault = (): never => reject("certificate.limits names a limit that the rules do not have");
    if (limit.has("person")) {
      const person = rules.people.get(limit.get("person")) ?? fault();
      this.slotNodes.set(`${person} ${String(limit.get("slot"))}`, node);
      arcOfNode.push({ tail: person, head: node, least: 0, most: 1, flow: 0 });
      return;
    }
    const trait = String(limit.get("trait"));
    const value = String(limit.get("value"));
    const { mix = {} } = rules.input;
    const session = rules.sessionAt(limit.get("option"), limit.get("slots")) ?? fault();
    if (!Object.hasOwn(mix, trait) || value === "") fault();
    if (!this.mixNodes.has(trait)) this.mixNodes.set(trait, new Map());
    this.mixNodes.get(trait)?.set(`${session} ${value}`, node);
    arcOfNode.push({ tail: node, head: -1, least: 0, most: mix[trait] * rules.lengthOf(session), flow: 0 });
  }

  private tailOf({ person, session }: Pair): number {
    const { slots } = this.rules.input.options[session];
    return (slots?.length === 1 ? this.slotNodes.get(`${person} ${slots[0]}`) : undefined) ?? person;
  }

  /**
   * A pair passes through the limit nodes of its person's trait values, the later ones first. The limits must form a
   * laminar family, so each always leads to the same next node.
   */
  private headOf({ person, session }: Pair): number {
    let head = this.rules.needs.length + session;
    if (this.mixNodes.size === 0) return head;
    const nodes = [...this.mixNodes].flatMap(
      ([trait, known]) => known.get(`${session} ${this.rules.valueOf(person, trait)}`) ?? [],
    );
    for (const node of nodes.sort((a, b) => a - b)) {
      const arc = this.arcOfNode[node] as Arc;
      if (arc.head >= 0 && arc.head !== head) reject("certificate.limits do not nest");
      arc.head = head;
      head = node;
    }
    return head;
  }

  get arcs(): Arc[] {
    return [...this.arcOfNode.filter((arc): arc is Arc => arc !== undefined && arc.head >= 0), ...this.pairArcs];
  }

  /** Sends each pair's places from the source to the sink. */
  setFlow(places: Map<Pair, number>): void {
    const { arcOfNode } = this;
    for (const arc of this.pairArcs) {
      arc.flow = places.get(arc.pair as Pair) ?? 0;
      if (arc.flow === 0) continue;
      for (let before = arcOfNode[arc.tail]; before; before = arcOfNode[before.tail]) before.flow += arc.flow;
      for (let after = arcOfNode[arc.head]; after; after = arcOfNode[after.head]) after.flow += arc.flow;
    }
    for (const { tail, head, least, most, flow } of this.arcs)
      if (flow < least || flow > most)
        reject(`the flow leaves its bounds between ${this.nameOf(tail)} and ${this.nameOf(head)}`);
  }

  nameOf(node: number): string {
    const { people, options, groups = [] } = this.rules.input;
    return node < this.source
      ? quote([...people, ...options, ...groups][node].name)
      : (["the source", "the sink"][node - this.source] ?? "a limit");
  }
}
