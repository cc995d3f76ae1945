import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { folderWith } from "./command.js";

/** A new project with these files and the packed tightcut, but none of its dependencies. */
export function projectWithTarball(files) {
  const cwd = folderWith({ "package.json": "{}", ...files });
  const [{ filename }] = JSON.parse(
    execFileSync("npm", ["pack", "--json", "--ignore-scripts", "--pack-destination", cwd], { encoding: "utf8" }),
  );
  execFileSync("tar", ["xzf", filename], { cwd });
  mkdirSync(`${cwd}/node_modules`);
  renameSync(`${cwd}/package`, `${cwd}/node_modules/tightcut`);
  return cwd;
}

/** Gives the project what the package declares, and nothing else. */
export function addDependencies(cwd) {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  for (const name of Object.keys({ ...dependencies, ...peerDependencies })) {
    mkdirSync(dirname(`${cwd}/node_modules/${name}`), { recursive: true });
    symlinkSync(resolve("node_modules", name), `${cwd}/node_modules/${name}`);
  }
  return cwd;
}

/** Uses every entry. `load` is the text of an expression that gives the entry with the name `$`. */
export function usingEveryEntry(load) {
  const entry = (name) => load.replace("$", JSON.stringify(`tightcut${name}`));
  return `(async () => {
    const people = ["Ada", "Ben"].map((name, k) => ({ name, choices: k ? ["Chess", "Drama"] : ["Drama", "Chess"] }));
    const event = { people, options: ["Chess", "Drama"].map((name) => ({ name, capacity: 2, minimum: 2 })), mayCancel: true };
    const later = ${entry("/async")};
    const formats = ${entry("/formats")};
    return [
      ${entry("")}.dominoes([".."]).answer,
      (await ${entry("/allocate")}.allocate(event)).certificate.proof,
      (await later.allocate(event)).certificate.proof,
      (await later.assign(await formats.readAssignment(await formats.writeTable([[4, 1], [2, 8]], "xlsx")))).value,
      await later.assign([[1]], { signal: AbortSignal.abort() }).catch(({ name }) => name),
      ${entry("/draw")}.drawMaxFlow({ arcs: [{ from: 0, to: 1, capacity: 1 }], source: 0, sink: 1 }).slice(0, 4),
      typeof ${entry("/graphology")}.maxFlow.assign,
    ];
  })()`;
}

export const FROM_EVERY_ENTRY = [1, "search", "search", 3, "AbortError", "<svg", "function"];

/** Node's arguments for checking a user's files under strict TypeScript. */
export const STRICT_TSC = [
  resolve("node_modules/typescript/bin/tsc"),
  "--strict",
  "--noEmit",
  "--module",
  "node16",
  "--lib",
  "es2022",
];
