import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, statSync, writeFileSync } from "node:fs";
import type { Engine, Input } from "./networks.js";

export const CACHE = "bench/.cache";
export const BIN = "dist/cli/tightcut.cjs";
export const ROUNDS = Number(process.env.ROUNDS ?? 3);
/** Each run draws its own, unless SEED repeats an earlier one. */
export const SEED = Number(process.env.SEED ?? 1 + Math.floor(1e6 * Math.random()));

const PATIENCE_MS = 1000 * Number(process.env.PATIENCE ?? 60);

export interface Timing {
  answer: string;
  ms: number;
}
export interface OurTiming extends Timing {
  readMs: number;
  peakMb: number;
  /** Of the whole process, where that is a command. */
  wallMs?: number;
}
type Outcome = Timing | "missing" | "timed out" | "failed" | "unfit";

export interface Peer {
  name: string;
  command: () => string[] | undefined;
  /** It is another build of ours, and no native library. */
  isOurs?: true;
}

export function compiled(name: string, source: string, method: string, ...libraries: string[]): Peer {
  const program = `${CACHE}/${source}`;
  const file = `bench/peers/${source}.cpp`;
  const isBuilt = (): boolean => existsSync(program) && statSync(program).mtimeMs > statSync(file).mtimeMs;
  return {
    name,
    command: () =>
      isBuilt() || spawnSync("g++", ["-O3", "-DNDEBUG", "-o", program, file, ...libraries]).status === 0
        ? [program, method]
        : undefined,
  };
}

const PYTHONS: Record<string, [interpreter: string, module: string]> = {
  SciPy: ["/usr/bin/python3", "scipy"],
  "OR-Tools": [`${CACHE}/ortools/bin/python`, "ortools"],
  POT: [`${CACHE}/pot/bin/python`, "ot"],
  lap: [`${CACHE}/pot/bin/python`, "lap"],
};

export function python(name: string, method: string): Peer {
  const [interpreter, module] = PYTHONS[name];
  return {
    name,
    command: () =>
      spawnSync(interpreter, ["-c", `from importlib.util import find_spec; assert find_spec("${module}")`]).status === 0
        ? [interpreter, "bench/peers/peers.py", method]
        : undefined,
  };
}

export const lemon = (name: string, method: string): Peer => compiled(name, "lemon", method, "-llemon");

export const PEERS: Record<Engine, Peer[]> = {
  maxflow: [
    python("OR-Tools", "ortools_max_flow"),
    compiled("libmaxflow", "maxflow", "-", "-I/usr/include/maxflow-3.0", "-lmaxflow"),
    compiled("Boost push-relabel", "boost", "push-relabel"),
    compiled("Boost BK", "boost", "trees"),
  ],
  mincost: [
    lemon("LEMON CostScaling", "scaling"),
    lemon("LEMON NetworkSimplex", "simplex"),
    python("OR-Tools", "ortools_min_cost"),
    python("POT", "pot_transport"),
  ],
  pair: [compiled("LEMON", "blossom", "-", "-llemon")],
  match: [python("SciPy", "scipy_match"), compiled("BTF", "btf", "-", "-lbtf")],
  assign: [python("OR-Tools", "ortools_assign"), python("SciPy", "scipy_assign"), python("lap", "lap_assign")],
};

/** BASELINE=folder names the checkout of another release, built, which then runs the same job. */
export function baseline(job: string): Peer {
  const { BASELINE } = process.env;
  const command = ["env", `LIBRARY=${BASELINE}/dist/esm/index.js`, process.execPath, `${CACHE}/library-call.mjs`, job];
  return { name: "baseline", isOurs: true, command: () => (BASELINE ? command : undefined) };
}

/** libmaxflow, with the time to build its graph. */
export const BUILDING_PEER = compiled("libmaxflow", "maxflow", "build", "-I/usr/include/maxflow-3.0", "-lmaxflow");
/** Few assignment codes let rows stay idle, so a partial assignment goes to the peers as a cheapest maximum flow. */
export const PARTIAL_PEERS = [python("OR-Tools", "ortools_partial")];

/** Peers that add doubles are right to a few digits less than those. */
export function agree(a: string, b: string): boolean {
  return a === b || (/[.e]/.test(a + b) && Math.abs(Number(a) - Number(b)) <= 1e-6 * Math.abs(Number(a)));
}

export function runPeer(peer: Peer, file: string, limitMs: number): Outcome {
  const [command, ...args] = peer.command() ?? [];
  if (!command) return "missing";
  const { stdout, status, error } = spawnSync(command, [...args, file], {
    encoding: "utf8",
    timeout: Math.ceil(limitMs),
    killSignal: "SIGKILL",
  });
  const [answer, ms] = stdout.split(" ");
  if (answer.trim() === "unfit") return "unfit";
  if (error) return "timed out";
  return status === 0 ? { answer, ms: Number(ms) } : "failed";
}

/** A fresh process of the built command. The environment is empty, since some variables slow Node's start. */
export function runOurs(...args: string[]): OurTiming {
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(process.execPath, [BIN, ...args, "--stats"], {
    encoding: "utf8",
    maxBuffer: 1e9,
    env: {},
  });
  if (status === 3) return { answer: "timed out", ms: NaN, readMs: NaN, peakMb: NaN };
  if (status !== 0) throw new Error(`tightcut ${args.join(" ")}: ${stderr}`);
  const { readMs, solveMs, peakMb } = JSON.parse(stderr.slice(stderr.lastIndexOf("{"))) as Record<string, number>;
  return { answer: stdout.trim(), ms: solveMs, readMs, peakMb, wallMs: performance.now() - start };
}

export function wallMs(args: string[]): number {
  const start = performance.now();
  const { status } = spawnSync(process.execPath, args, { env: {} });
  if (status !== 0) throw new Error(`node ${args.join(" ")} ended with status ${status}`);
  return performance.now() - start;
}

/** Calls of the built library, in a fresh process. */
export function runCalls(...args: string[]): (Timing & Record<"peakMb" | "grownMb", number>)[] {
  const text = execFileSync(process.execPath, [`${CACHE}/library-call.mjs`, ...args], { encoding: "utf8", env: {} });
  return text
    .trim()
    .split("\n")
    .map((line) => {
      const [answer, ms, peakMb, grownMb] = line.split(" ");
      return { answer, ms: Number(ms), peakMb: Number(peakMb), grownMb: Number(grownMb) };
    });
}

/** Our side of a race. */
export interface Entrant {
  run(): OurTiming;
  /** Whether our checker accepts our result. */
  isProved(): boolean;
}

export function byCommand([command, file, ...flags]: string[]): Entrant {
  const solution = `${CACHE}/solution.json`;
  return {
    run: () => runOurs(command, file, ...flags),
    isProved() {
      const output = openSync(solution, "w");
      spawnSync(process.execPath, [BIN, command, file, ...flags, "--json"], { stdio: ["ignore", output, "ignore"] });
      closeSync(output);
      return spawnSync(process.execPath, [BIN, "check", command, file, solution, ...flags]).status === 0;
    },
  };
}

export function byLibrary(...args: string[]): Entrant {
  return {
    run: () => ({ ...runCalls(...args)[0], readMs: NaN }),
    isProved: () =>
      spawnSync(process.execPath, [`${CACHE}/library-call.mjs`, ...args], { env: { CHECK: "1" } }).status === 0,
  };
}

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

export interface Race {
  ours: OurTiming;
  /** Undefined if no peer is there. If all timed out, it is an upper bound. */
  ratio?: number;
  bounded: boolean;
  fastest: string;
  others: string;
}

/**
 * Runs us and the peers in turn, round after round. A peer gets a minute, or ten seconds more than thrice the best
 * peer's time; one that takes over twice the best time, or over ten seconds, runs only once. `expected` is the answer that peers must give.
 * If one gives another, our checker settles who is right. A wrong peer is marked and left out; if we are wrong, the run ends with status 1.
 */
export function race(entrant: Entrant, peers: Peer[], file: string, expected?: string): Race {
  const ours: OurTiming[] = [];
  const times = new Map<Peer, number[]>();
  const remarks = new Map<Peer, string>();
  const best = (): number => Math.min(...[...times.values()].map(median));
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(entrant.run());
    for (const peer of peers.filter(
      (each) => round === 0 || (times.get(each)?.[0] ?? NaN) <= Math.min(2 * best(), 10_000),
    )) {
      const outcome = runPeer(peer, file, peer.isOurs ? 600_000 : Math.min(PATIENCE_MS, 3 * best() + 10_000));
      if (typeof outcome === "string") remarks.set(peer, outcome);
      else if (agree(outcome.answer, expected ?? ours[0].answer))
        times.set(peer, [...(times.get(peer) ?? []), outcome.ms]);
      else if (entrant.isProved()) remarks.set(peer, `is wrong (${outcome.answer} in ${outcome.ms.toFixed(0)} ms)`);
      else {
        remarks.set(peer, `answers ${outcome.answer}, and OUR RESULT FAILS ITS CHECK`);
        process.exitCode = 1;
      }
    }
  }
  const [fastest, ...slower] = [...times]
    .map(([peer, all]) => ({ name: peer.name, ms: median(all) }))
    .sort((a, b) => a.ms - b.ms);
  const of = (key: "ms" | "readMs" | "peakMb"): number => median(ours.map((timing) => timing[key]));
  const bounded = !fastest && PATIENCE_MS > 10_000 && [...remarks.values()].includes("timed out");
  const atMost = bounded ? of("ms") / (PATIENCE_MS - 10_000) : undefined;
  return {
    ours: { answer: ours[0].answer, ms: of("ms"), readMs: of("readMs"), peakMb: of("peakMb") },
    ratio: fastest ? of("ms") / fastest.ms : atMost,
    bounded,
    fastest: fastest ? `${fastest.name} ${fastest.ms.toFixed(0)}` : "none",
    others: [
      ...slower.map(({ name, ms }) => `${name} ${ms.toFixed(0)}`),
      ...[...remarks].filter(([, remark]) => remark !== "unfit").map(([{ name }, remark]) => `${name} ${remark}`),
    ].join(", "),
  };
}

function inputPath(name: string): string {
  mkdirSync(`${CACHE}/inputs`, { recursive: true });
  return `${CACHE}/inputs/${name}`;
}

export function saveLines(name: string, lines: Iterable<string>): string {
  const file = openSync(inputPath(name), "w");
  let piece = "";
  for (const line of lines) {
    if ((piece += `${line}\n`).length < 1e6) continue;
    writeFileSync(file, piece);
    piece = "";
  }
  writeFileSync(file, piece);
  closeSync(file);
  return inputPath(name);
}

/** The form that peers/input.h reads. */
export function saveColumns(name: string, { sizes, columns }: Pick<Input, "sizes" | "columns">): string {
  const file = openSync(inputPath(`${name}.bin`), "w");
  for (const column of [Int32Array.from(sizes), ...columns])
    for (const part of [Int32Array.of(column instanceof Int32Array ? column.length : -column.length), column])
      writeFileSync(file, part);
  closeSync(file);
  return inputPath(`${name}.bin`);
}

/** What Node itself takes. */
export function nodeBaselineMb(): number {
  const script = '/VmHWM:\\s*(\\d+)/.exec(fs.readFileSync("/proc/self/status"))[1]';
  return Number(spawnSync(process.execPath, ["-p", script], { encoding: "utf8", env: {} }).stdout) / 1024;
}
