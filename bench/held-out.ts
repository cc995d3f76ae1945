// Shapes from real uses that no tuning may look at. They show how the engines do on inputs that they were not fitted to.
// Once their figures have guided a change, they move to applications.ts, and new ones take their place.
import { type Random, times } from "../src/core/random.js";
import { type Family, dense, eachGridEdge, root } from "./families.js";
import { Arcs, type Input } from "./networks.js";

/** Streets with some missing, and a highway on every twentieth line. Each road goes both ways, and `visit` gets its lanes and its minutes. */
function eachRoad(
  random: Random,
  side: number,
  visit: (from: number, to: number, lanes: number, minutes: number) => void,
): void {
  eachGridEdge(side, (a, b) => {
    const isHighway = (b === a + 1 ? Math.floor(a / side) : a % side) % 20 === 0;
    // Every row of streets stays whole, so that the network is connected.
    if (!isHighway && b !== a + 1 && random.chance(0.35)) return;
    const lanes = isHighway ? random.between(6, 10) : random.between(1, 2);
    const minutes = isHighway ? random.between(5, 10) : random.between(15, 60);
    visit(a, b, lanes, minutes);
    visit(b, a, lanes, minutes);
  });
}

/** How much traffic can leave the western towns for the eastern ones. */
function roadCapacity(random: Random, side: number): Input {
  const arcs = new Arcs(3);
  const count = side * side;
  eachRoad(random, side, (from, to, lanes) => arcs.add(from, to, 900 * lanes + random.below(200)));
  for (const node of random.sample(count, Math.ceil(count / 200))) {
    if (node % side < side / 3) arcs.add(count, node, 5000);
    if (node % side > (2 * side) / 3) arcs.add(node, count + 1, 5000);
  }
  return arcs.finish("maxflow", [count + 2, count, count + 1]);
}

/** A few depots deliver to many shops by road. */
function roadDeliveries(random: Random, side: number): Input {
  const arcs = new Arcs(4);
  const supply = new Int32Array(side * side);
  eachRoad(random, side, (from, to, lanes, minutes) => arcs.add(from, to, 2000 * lanes, minutes));
  const places = random.sample(side * side, Math.ceil((side * side) / 50) + 30);
  places.slice(30).forEach((shop, k) => {
    supply[shop] = -random.between(1, 15);
    supply[places[k % 30]] -= supply[shop];
  });
  return arcs.finish("mincost", [side * side], supply);
}

/** An open pit: a block can be dug only after the five above it. Ore lies in a few bodies, and waste costs more with depth. */
function mine(random: Random, side: number, depth: number): Input {
  const arcs = new Arcs(3);
  const count = side * side * depth;
  const bodies = times(6, () => [
    random.below(side),
    random.below(side),
    random.below(depth),
    side * (0.05 + 0.1 * random.fraction()),
  ]);
  for (let block = 0; block < count; block++) {
    const x = block % side;
    const y = Math.floor(block / side) % side;
    const z = Math.floor(block / side / side);
    const grade = Math.max(...bodies.map(([a, b, c, radius]) => 1 - Math.hypot(x - a, y - b, z - c) / radius), 0);
    const value = Math.round(3000 * grade * random.fraction()) - 20 - z;
    arcs.add(...(value > 0 ? [count, block, value] : [block, count + 1, -value]));
    const above = block - side * side;
    const needs = [
      above,
      x > 0 ? above - 1 : -1,
      x + 1 < side ? above + 1 : -1,
      y > 0 ? above - side : -1,
      y + 1 < side ? above + side : -1,
    ];
    for (const other of z > 0 ? needs : []) if (other >= 0) arcs.add(block, other, 1e8);
  }
  return arcs.finish("maxflow", [count + 2, count, count + 1]);
}

/** Each nurse works at most twenty of 28 days, and once a day, in one of the shifts of a few wards. */
function roster(random: Random, nurseCount: number): Input {
  const arcs = new Arcs(3);
  const wardCount = Math.ceil(nurseCount / 25);
  const firstShift = 29 * nurseCount;
  const source = firstShift + wardCount * 28 * 3;
  for (let nurse = 0; nurse < nurseCount; nurse++) {
    arcs.add(source, nurse, random.between(12, 20));
    const wards = times(2, (k) => (Math.floor(nurse / 25) + k * random.between(1, 5)) % wardCount);
    for (let day = 0; day < 28; day++) {
      const node = nurseCount + 28 * nurse + day;
      arcs.add(nurse, node, 1);
      for (const ward of wards)
        for (let shift = 0; shift < 3; shift++)
          if (random.chance(0.55)) arcs.add(node, firstShift + (ward * 28 + day) * 3 + shift, 1);
    }
  }
  for (let shift = firstShift; shift < source; shift++) arcs.add(shift, source + 1, random.between(3, 7));
  return arcs.finish("maxflow", [source + 2, source, source + 1]);
}

/** After each trip a bus goes on to one that starts soon enough nearby, or to the depot, which makes it a new bus. */
function busSchedule(random: Random, tripCount: number): Input {
  const arcs = new Arcs(4);
  const stops = times(60, () => [random.below(40), random.below(40)]);
  const trips = times(tripCount, (k) => ({
    start: Math.floor((1080 * k) / tripCount),
    from: random.pick(stops),
    to: random.pick(stops),
  }));
  const minutes = (a: number[], b: number[]): number => Math.round(Math.hypot(a[0] - b[0], a[1] - b[1]));
  const depot = 2 * tripCount;
  trips.forEach(({ start, from, to }, trip) => {
    arcs.add(trip, depot, 1, 5000);
    arcs.add(depot, tripCount + trip, 1, 5000);
    const end = start + 10 + minutes(from, to);
    for (const later of new Set(times(40, () => Math.floor(((end + random.below(60)) * tripCount) / 1080)))) {
      const drive = later < tripCount ? minutes(to, trips[later].from) : Infinity;
      if (end + drive <= trips[later]?.start)
        arcs.add(trip, tripCount + later, 1, 10 * drive + trips[later].start - end);
    }
  });
  return arcs.finish(
    "mincost",
    [depot + 1],
    new Int32Array(depot + 1).fill(1, 0, tripCount).fill(-1, tripCount, depot),
  );
}

/** Riders crowd round a few places, and the taxis are spread over the town. */
function taxis(random: Random, count: number): Input {
  const crowds = times(8, () => [random.below(20_000), random.below(20_000)]);
  const riders = times(count, () =>
    random.pick(crowds).map((own) => own + random.between(-1500, 1500) + random.between(-1500, 1500)),
  );
  const cars = times(count, () => [random.below(20_000), random.below(20_000)]);
  return dense(
    count,
    (row, column) => Math.abs(riders[row][0] - cars[column][0]) + Math.abs(riders[row][1] - cars[column][1]),
  );
}

/** The equations of a circuit: small modules, a few long wires, and power rails that touch many. A third lack their diagonal. */
function circuit(random: Random, count: number): Input {
  const arcs = new Arcs(2);
  for (let row = 0; row < count; row++) {
    const columns = new Set(times(3, () => Math.min(count - 1, row - (row % 12) + random.below(12))));
    if (random.chance(0.67)) columns.add(row);
    if (random.chance(0.3)) columns.add(random.below(4));
    if (random.chance(0.15)) columns.add(Math.min(count - 1, row + random.below(5000)));
    for (const column of [...columns].sort((a, b) => a - b)) arcs.add(row, column);
  }
  return arcs.finish("match", [count, count]);
}

/** Two rides that start at about the same time may share a car, which saves more the more alike they are. */
function sharedRides(random: Random, count: number): Input {
  const arcs = new Arcs(3);
  const rides = times(count, () => times(4, () => random.below(1000)));
  for (let ride = 1; ride < count; ride++) {
    for (let other = Math.max(0, ride - 150); other < ride; other++) {
      const saving = 700 - rides[ride].reduce((detour, own, k) => detour + Math.abs(own - rides[other][k]), 0);
      if (saving > 0) arcs.add(ride, other, saving);
    }
  }
  return arcs.finish("pair", [count, count]);
}

export const HELD_OUT: Family[] = [
  { engine: "maxflow", name: "road-capacity", make: (random, scale) => roadCapacity(random, root(540, scale)) },
  { engine: "maxflow", name: "open-pit-mine", make: (random, scale) => mine(random, root(70, scale), 36) },
  { engine: "maxflow", name: "nurse-roster", make: (random, scale) => roster(random, root(8000, scale, 1)) },
  { engine: "mincost", name: "road-deliveries", make: (random, scale) => roadDeliveries(random, root(400, scale)) },
  { engine: "mincost", name: "bus-schedule", make: (random, scale) => busSchedule(random, root(25_000, scale, 1)) },
  { engine: "assign", name: "taxi-dispatch", make: (random, scale) => taxis(random, root(1500, scale)) },
  { engine: "match", name: "circuit-matrix", make: (random, scale) => circuit(random, root(280_000, scale, 1)) },
  { engine: "pair", name: "shared-rides", make: (random, scale) => sharedRides(random, root(70_000, scale, 1)) },
];
