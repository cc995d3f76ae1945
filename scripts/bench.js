// Builds the product and the benchmark, and runs the latter: npm run bench -- [part ...]
import { spawnSync } from "node:child_process";
import { build } from "esbuild";

const run = (...args) => spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 1;

if (run("scripts/build.js", "cli", "lib") !== 0) process.exit(1);
await build({
  entryPoints: ["bench/main.ts", "bench/small-calls.ts"],
  outdir: "bench/.cache",
  outExtension: { ".js": ".mjs" },
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
process.exitCode = run("--max-old-space-size=8000", "bench/.cache/main.mjs", ...process.argv.slice(2));
