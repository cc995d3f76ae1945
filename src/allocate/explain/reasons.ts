import { join, findRoot, singletons } from "../../core/disjoint-sets.js";
import { addToList, maskOf } from "../../core/groups.js";
import { counted, listed } from "../../core/words.js";
import type { RankedFlow } from "../../engines/min-cost-flow/ranked-goals.js";
import { buildNetwork } from "../flow/network.js";
import { sessionName } from "../model/allocation.js";
import type { Explained } from "./rules.js";

const total = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const namesOf = (list: { name: string; slots?: readonly string[] }[]): string =>
  listed(list, ({ name, slots = [] }) => sessionName({ name, slots }));

/**
 * One sentence for each group of people who compete for too few places (Hall's condition). The groups are the connected
 * components of the minimum cut's source side.
 */
export function shortages(allocation: Explained, { flows, sourceSide }: RankedFlow): string[] {
  const { people, options, groups, choices } = allocation;
  const {
    from,
    to,
    source,
    nodeCount,
    firstOption,
    firstGroup,
    choiceCount,
    limits: ruleNodes,
  } = buildNetwork(allocation);
  const parent = singletons(nodeCount);
  for (let arc = 0; arc < from.length; arc++)
    if (from[arc] !== source && sourceSide[from[arc]] && sourceSide[to[arc]]) join(parent, from[arc], to[arc]);
  const components = new Map<number, number[]>();
  for (let node = 0; node < source; node++) {
    const hasChoices = node >= firstOption || choices.first[node] < choices.first[node + 1];
    if (sourceSide[node] && hasChoices) addToList(components, findRoot(parent, node), node);
  }
  return [...components.values()]
    .filter((nodes) => nodes[0] < firstOption && !nodes.some((node) => allocation.unknownChoices?.has(node)))
    .map((nodes) => {
      const members = nodes.filter((node) => node < firstOption);
      const wanted = total(members.map((person) => people[person].need));
      const got = total(members.map((person) => flows[choiceCount + person]));
      const chosen = [
        ...new Set(
          members.flatMap((person) =>
            Array.from(choices.option.subarray(choices.first[person], choices.first[person + 1])),
          ),
        ),
      ]
        .sort((a, b) => a - b)
        .map((option) => options[option]);
      const limits = nodes.filter((node) => node >= firstGroup).map((node) => groups[node - firstGroup]);
      const who = members.length === 1 ? people[members[0]].name : `These ${members.length} people`;
      const want = wanted === members.length ? "" : ` ${members.length === 1 ? "needs" : "need"} ${wanted} places, but`;
      const underRules = ruleNodes.length > 0 ? " under the rules" : "";
      const open =
        limits.length > 0 ? ` for them within the limits of ${namesOf(limits)}` : ` that they can take${underRules}`;
      const room = total(chosen.map(({ capacity }) => capacity)) === got ? "" : open;
      const sentence = `${who}${want} chose only ${namesOf(chosen)}, which ${chosen.length === 1 ? "has" : "have"} ${counted(got, "place")}${room}`;
      return {
        lack: wanted - got,
        text:
          members.length === 1
            ? `${sentence}.`
            : `${sentence}. They are ${namesOf(members.map((person) => people[person]))}.`,
      };
    })
    .sort((a, b) => b.lack - a.lack)
    .map(({ text }) => text);
}

/**
 * Why the minimums and the fixed places cannot all be met. The plainest reasons come first. Empty if rules other than
 * the bounds are involved.
 */
export function obstacles(allocation: Explained, nodes: ArrayLike<number>): string[] {
  const { people, options, groups, choices } = allocation;
  const { from, to, lower, capacity, nodeCount, firstOption, limits, isExact } = buildNetwork(allocation);
  if (limits.length > 0 || !isExact) return [];
  const fixed = options.map(() => 0);
  const offered = options.map(() => 0);
  const choosers = options.map((): number[] => []);
  choices.option.forEach((option, k) => {
    fixed[option] += lower[k];
    offered[option] += Math.min(capacity[k], people[from[k]].need);
    choosers[option].push(from[k]);
  });
  const whoChose = (list: number[]): string => {
    const all = [...new Set(list.flatMap((option) => choosers[option]))];
    const who = all.length === 0 ? "nobody" : `only ${namesOf(all.map((person) => people[person]))}`;
    return allocation.unknownChoices?.size ? `as far as the choices are known, ${who}` : who;
  };
  const plain = options
    .map((session) => ({ ...session, name: sessionName(session) }))
    .flatMap(({ name, capacity: most, minimum }, k) => {
      if (fixed[k] > most) return `${name} has ${counted(most, "place")}, but ${fixed[k]} are fixed or kept there.`;
      return offered[k] < minimum && !allocation.mayCancel
        ? `${name} needs at least ${minimum}, but ${whoChose([k])} chose it.`
        : [];
    });
  const required = groups.map(() => 0);
  for (const [k, { group, minimum }] of options.entries())
    if (group >= 0) required[group] += Math.max(minimum, fixed[k]);
  groups.forEach(
    ({ name, capacity: most }, k) =>
      required[k] > most &&
      plain.push(
        `${name} has ${counted(most, "place")}, but the minimums and fixed places of its options come to ${required[k]}.`,
      ),
  );
  if (plain.length > 0 || groups.some(({ minimum }) => minimum > 0)) return plain;
  const inside = maskOf(nodes, nodeCount);
  const underfilled = [...options.keys()].filter((k) => options[k].minimum > 0 && !inside[firstOption + k]);
  const lack = from.reduce((sum, tail, arc) => {
    if (inside[tail] === inside[to[arc]]) return sum;
    return sum + (inside[tail] ? -capacity[arc] : lower[arc]);
  }, 0);
  const needed = total(underfilled.map((k) => options[k].minimum));
  return [
    `${namesOf(underfilled.map((k) => options[k]))} ${underfilled.length === 1 ? "needs" : "need"} at least ${needed} in all, but ${whoChose(underfilled)} chose ${underfilled.length === 1 ? "it" : "them"}, who can fill ${counted(needed - lack, "place")} there.`,
  ];
}
