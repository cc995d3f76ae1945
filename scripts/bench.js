// Builds and runs the benchmark: npm run bench -- [part ...]
import { spawnSync } from "node:child_process";
import { build } from "esbuild";

await build({
  entryPoints: ["bench/main.ts", "bench/small-calls.ts", "bench/library-call.ts"],
  outdir: "bench/.cache",
  outExtension: { ".js": ".mjs" },
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
process.exitCode =
  spawnSync(process.execPath, ["--max-old-space-size=8000", "bench/.cache/main.mjs", ...process.argv.slice(2)], {
    stdio: "inherit",
  }).status ?? 1;
