// Calls of the library, each as the first of a fresh process. library-call.ts has the jobs.
import { Random, times } from "../src/core/random.js";
import type { Input } from "./networks.js";
import { ratioText, table } from "./report.js";
import { type Peer, ROUNDS, SEED, byLibrary, median, race, runCalls, saveColumns } from "./runners.js";
import { record } from "./summary.js";

export type Columns = Pick<Input, "sizes" | "columns">;

export interface Trial {
  job: string;
  name: string;
  make: (random: Random) => Columns;
  peers: Peer[];
}

/** ONLY=word leaves out the trials whose job and name both lack that word. */
function isWanted({ job, name }: Omit<Trial, "peers">): boolean {
  return `${job} ${name}`.includes(process.env.ONLY ?? "");
}

export function versusPeers(title: string, trials: Trial[]): void {
  const row = table(title, ["Call", "Input", "Ours", "Fastest peer", "Ratio", "Other peers", "Peak MB"]);
  for (const { job, name, make, peers } of trials.filter(isWanted)) {
    const file = saveColumns("trial", make(new Random(SEED)));
    const result = race(byLibrary(job, file), peers, file);
    if (!peers.some((peer) => peer.isOurs)) record(job.split(" ")[0], name, result);
    row(job, name, result.ours.ms, result.fastest, ratioText(result), result.others, result.ours.peakMb);
  }
}

/** Each input against a plain twin of it. Memory is the growth of the process's peak during the call. */
export function twins(title: string, trials: (Omit<Trial, "peers"> & { plain: Trial["make"] })[]): void {
  const row = table(title, ["Call", "Input", "Twin (ms)", "Ours (ms)", "Time", "Memory", "Memory (MB)"]);
  for (const { job, name, make, plain } of trials.filter(isWanted)) {
    const measure = (own: Trial["make"]): Record<"ms" | "grownMb", number> => {
      const file = saveColumns("trial", own(new Random(SEED)));
      const runs = times(ROUNDS, () => runCalls(job, file)[0]);
      return { ms: median(runs.map(({ ms }) => ms)), grownMb: median(runs.map(({ grownMb }) => grownMb)) };
    };
    const twin = measure(plain);
    const { ms, grownMb } = measure(make);
    row(job, name, twin.ms, ms, (ms / twin.ms).toFixed(1), (grownMb / twin.grownMb).toFixed(1), grownMb);
  }
}
