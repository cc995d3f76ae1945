// Packs tightcut-core from the build in dist/: the main entry and /graphology, with the files that they import.
// The tarball goes to the current folder, or to the one that is named.
import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix, resolve } from "node:path";
import { transformSync } from "esbuild";

const whole = JSON.parse(readFileSync("package.json", "utf8"));
const exports = Object.fromEntries([".", "./graphology", "./package.json"].map((path) => [path, whole.exports[path]]));
const targetsOf = (entry) =>
  typeof entry === "string" ? [posix.normalize(entry)] : Object.values(entry).flatMap(targetsOf);

const files = new Set([...targetsOf(exports), "dist/types/package.json", "LICENSE"]);
for (const file of files) {
  for (const [, path] of readFileSync(file, "utf8").matchAll(
    /(?:from |import ?\(?|require\()["`](\.\/[\w-]+\.c?js)["`]/g,
  )) {
    const target = posix.join(posix.dirname(file), path);
    files.add(file.startsWith("dist/types/") ? target.replace(/\.js$/, ".d.ts") : target);
  }
}

const README = `# tightcut-core

The solvers of tightcut with their checkers, and no dependency: maximum flow, minimum-cost flow, transport, assignment, matching,
cuts and the classic reductions. \`tightcut-core/graphology\` runs them on a graphology graph.

    import { assign } from "tightcut-core";

    assign([[4, 1], [2, 8]]).pairs; // [[0, 1], [1, 0]]

The package \`tightcut\` has the same functions and the manual. It adds file readers, pictures, workers, the search for allocations and the command line.
`;

const {
  version,
  description,
  keywords,
  license,
  type,
  engines,
  types,
  sideEffects,
  peerDependencies,
  peerDependenciesMeta,
} = whole;
const manifest = {
  name: "tightcut-core",
  version,
  description,
  keywords,
  license,
  type,
  engines,
  types,
  exports,
  sideEffects,
  peerDependencies,
  peerDependenciesMeta,
};
const folder = mkdtempSync(join(tmpdir(), "tightcut-core-"));
try {
  for (const file of files) {
    cpSync(file, join(folder, file));
    // Only loaders such as Jest's read the CommonJS copy, so it need not be readable.
    if (file.endsWith(".cjs"))
      writeFileSync(join(folder, file), transformSync(readFileSync(file, "utf8"), { minify: true }).code);
  }
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  writeFileSync(join(folder, "README.md"), README);
  const env = { ...process.env, npm_config_pack_destination: resolve(process.argv[2] ?? ".") };
  execSync("npm pack --loglevel error", { cwd: folder, env, stdio: "inherit" });
} finally {
  rmSync(folder, { recursive: true });
}
