import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { table } from "./report.js";
import { CACHE, SEED } from "./runners.js";

const SIZES = [5, 10, 16, 30, 100, 1000];
const NPM_PEERS = {
  munkres: "assign",
  "munkres, floating": "assign",
  "munkres, tracking": "assign with costLimit",
  "munkres-js": "assign",
  "linear-sum-assignment": "assign",
  "js-graph-algorithms": "maxFlow",
  "min-cost-flow": "minCostFlow",
  highs: "minCostFlow",
  "edmonds-blossom": "maxWeightMatching",
};

export function npmPeers(): void {
  const row = table("Our time over an npm peer's, by nodes or rows (our microseconds a call in brackets)", [
    "Peer",
    "Call",
    ...SIZES.map(String),
  ]);
  for (const [peer, call] of Object.entries(NPM_PEERS)) {
    const cell = (size: number): string => {
      if (!existsSync(`${CACHE}/npm/node_modules/${peer.split(",")[0]}`)) return "missing";
      const { stdout, stderr, status, error } = spawnSync(
        process.execPath,
        [`${CACHE}/small-calls.mjs`, peer, String(size), String(SEED)],
        { encoding: "utf8", timeout: 30_000 },
      );
      if (!error && status !== 0) throw new Error(stderr);
      const [ours, theirs] = stdout.split(" ").map(Number);
      return error ? "peer timed out" : `${(ours / theirs).toPrecision(2)} (${ours.toFixed(ours < 100 ? 1 : 0)})`;
    };
    row(peer, call, ...SIZES.map(cell));
  }
}

export function bundleSizes(): void {
  const row = table("A browser bundle that imports one function (kB)", ["Import", "Minified", "Gzipped"]);
  for (const name of [
    "{ assignMatrix }",
    "{ assign }",
    "{ maxFlow }",
    "{ minCostFlow }",
    "{ maxMatching }",
    "*",
    "async",
  ]) {
    const [{ contents }] = buildSync({
      stdin: {
        contents:
          name === "async"
            ? 'export { maxFlow } from "./dist/esm/async.js"'
            : `export ${name} from "./dist/esm/index.js"`,
        resolveDir: ".",
      },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    }).outputFiles;
    row(`\`${name}\``, (contents.length / 1000).toFixed(1), (gzipSync(contents).length / 1000).toFixed(1));
  }
}
