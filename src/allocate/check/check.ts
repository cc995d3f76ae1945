import { quote } from "../../core/errors.js";
import { Claim, reject } from "../../verify/claim.js";
import type { Allocation } from "../model/instance.js";

interface Arc {
  tail: number;
  head: number;
  least: number;
  most: number;
  flow: number;
  rank: number;
  tier: number;
}

/** The allocation as bounds on arcs, written out afresh from its rules. */
function listArcs({ people, options, groups, choices }: Allocation): Arc[] {
  const [firstGroup, source] = [people.length + options.length, people.length + options.length + groups.length];
  const arc = (tail: number, head: number, least: number, most: number, rank = 0, tier = 0): Arc => ({
    tail,
    head,
    least,
    most,
    flow: 0,
    rank,
    tier,
  });
  const arcs = [
    ...people.map(({ need, tier }, person) => arc(source, person, 0, need, 0, tier)),
    ...options.map(({ group, minimum, capacity }, k) =>
      arc(people.length + k, group < 0 ? source + 1 : firstGroup + group, minimum, capacity),
    ),
    ...groups.map(({ capacity }, k) => arc(firstGroup + k, source + 1, 0, capacity)),
  ];
  people.forEach(({ perOption }, person) => {
    for (let k = choices.first[person]; k < choices.first[person + 1]; k++)
      arcs.push(
        arc(
          person,
          people.length + choices.option[k],
          choices.least[k],
          choices.rank[k] > 0 ? perOption : choices.least[k],
          choices.rank[k],
        ),
      );
  });
  return arcs;
}

function checkBarred(arcs: Arc[], nodes: Uint8Array): void {
  if (nodes[nodes.length - 1] !== nodes[nodes.length - 2]) reject("certificate.nodes parts the source from the sink");
  const spare = arcs.reduce(
    (total, { tail, head, least, most }) =>
      total + (nodes[tail] > nodes[head] ? most : nodes[tail] < nodes[head] ? -least : 0),
    0,
  );
  if (spare >= 0) reject("all that is forced into certificate.nodes can also get out");
}

/** Puts the chosen placements on the arcs, and confirms every limit and every count. */
function checkPlacements(
  { people, options, groups, choices, placeEveryone }: Allocation,
  arcs: Arc[],
  claim: Claim,
): void {
  const named = [...people, ...options, ...groups];
  const [personOf, optionOf] = [people, options].map(
    (list) => new Map<unknown, number>(list.map(({ name }, k) => [name, k])),
  );
  const [held, counts, given] = [new Float64Array(named.length), [] as number[], new Map<string, number>()];
  Array.from(claim.list("solution.placements"), (item, k) => {
    const [row, where] = [new Claim(item, 0), `solution.placements, item ${k + claim.base}`];
    const person =
      personOf.get(row.get("person")) ?? reject(`${where}: ${quote(row.get("person"))} is none of the people`);
    const option =
      optionOf.get(row.get("option")) ?? reject(`${where}: ${quote(row.get("option"))} is none of the options`);
    const [units, pair, leftover] = [
      row.get("units") as number,
      `${quote(people[person].name)} and ${quote(options[option].name)}`,
      row.get("leftover") === true,
    ];
    if (!Number.isSafeInteger(units) || units < 1) reject(`${where}: expected 1 or more units, found ${quote(units)}`);
    given.set(pair, (given.get(pair) ?? 0) + units);
    if ((given.get(pair) as number) > people[person].perOption)
      reject(`${pair} are paired more often than they may be`);
    const entry = choices.option.subarray(choices.first[person], choices.first[person + 1]).indexOf(option);
    if (leftover ? !placeEveryone || people[person].barred.includes(option) : entry < 0)
      reject(`${pair} may not be paired`);
    const own = leftover ? undefined : arcs[named.length + choices.first[person] + entry];
    if (row.get("rank") !== (own?.rank || null))
      reject(`${pair} have the rank ${own?.rank || null}, not ${quote(row.get("rank"))}`);
    if (own) own.flow += units;
    if (own?.rank) counts[own.rank - 1] = (counts[own.rank - 1] ?? 0) + units;
    for (const node of [
      person,
      people.length + option,
      ...(options[option].group < 0 ? [] : [arcs[people.length + option].head]),
    ]) {
      if (own) arcs[node].flow += units;
      if ((held[node] += units) > arcs[node].most)
        reject(`${quote(named[node].name)} has more than ${arcs[node].most} places`);
    }
  });
  for (const { tail, head, least, most, flow } of arcs) {
    if (flow < least || flow > most)
      reject(
        tail < people.length
          ? `${quote(named[tail].name)} must have ${least} of ${quote(named[head].name)}`
          : `${quote(named[tail].name)} is below its minimum of ${least}`,
      );
  }
  const rankCounts = claim.list("solution.rankCounts");
  for (let k = 0; k < Math.max(counts.length, rankCounts.length); k++)
    if (rankCounts[k] !== (counts[k] ?? 0)) reject(`solution.rankCounts: rank ${k + 1} has ${counts[k] ?? 0} places`);
  const short = people.filter(({ need }, person) => held[person] < need);
  const unplaced = new Set(Array.from(claim.list("solution.unplaced", short.length)));
  for (const { name } of short) if (!unplaced.has(name)) reject(`solution.unplaced lacks ${quote(name)}`);
  claim.expectAnswer(
    held.subarray(0, people.length).reduce((a, b) => a + b, 0),
    "the number of places given",
  );
}

/** Each level is a cost per arc with its potentials, most important first. */
function claimedLevels(
  { people, goal }: Allocation,
  arcs: Arc[],
  claim: Claim,
  nodeCount: number,
): [(arc: Arc) => number, number[]][] {
  const ranks = [...new Set(arcs.map(({ rank }) => rank))]
    .filter(Boolean)
    .sort((a, b) => (goal === "fair" ? b - a : a - b));
  const costs =
    goal === "total"
      ? [(arc: Arc) => arc.rank]
      : ranks.map((rank) => (arc: Arc) => Number(arc.rank === rank) * (goal === "fair" ? 1 : -1));
  if (goal !== "total" && String(Array.from(claim.list("certificate.ranks"))) !== String(ranks))
    reject(`certificate.ranks are not those of the goal "${goal}"`);
  claim.list("certificate.potentials", costs.length);
  const vector = (path: string): number[] =>
    Array.from(claim.integers(path, nodeCount), (price) =>
      price < 2 ** 50 && price > -(2 ** 50) ? Number(price) : reject(`${path}: a potential is beyond 2^50`),
    );
  const levels = costs.map((cost, k): [typeof cost, number[]] => [cost, vector(`certificate.potentials.${k}`)]);
  return people.some(({ tier }) => tier > 0)
    ? [[(arc) => arc.tier, vector("certificate.priorityPotentials")], ...levels]
    : levels;
}

/** Leftover places are held to every limit, but the certificate speaks of the chosen ones. */
export function check(allocation: Allocation, claim: Claim): void {
  const { people, options, groups } = allocation;
  const names = [...[...people, ...options, ...groups].map(({ name }) => quote(name)), "the source", "the sink"];
  const arcs = listArcs(allocation);
  if (claim.get("answer") === "INFEASIBLE") return checkBarred(arcs, claim.set("certificate.nodes", names.length));
  checkPlacements(allocation, arcs, claim);
  const side = claim.set("certificate.sourceSide", names.length);
  if (!side[names.length - 2] || side[names.length - 1])
    reject("certificate.sourceSide must hold the source and not the sink");
  const levels = claimedLevels(allocation, arcs, claim, names.length);
  for (const arc of arcs) {
    const { tail, head, least, most, flow } = arc;
    let reduced = side[head] - side[tail];
    const atCut = reduced !== 0;
    for (let k = 0; reduced === 0 && k < levels.length; k++)
      reduced = levels[k][0](arc) + levels[k][1][tail] - levels[k][1][head];
    if (reduced < 0 ? flow < most : reduced > 0 && flow > least)
      reject(
        `${atCut ? "certificate.sourceSide does not prove the number placed" : "the potentials do not prove the goal"}, between ${names[tail]} and ${names[head]}`,
      );
  }
}
