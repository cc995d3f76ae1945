import { execFileSync } from "node:child_process";
import { mkdirSync, renameSync } from "node:fs";
import { folderWith } from "./command.js";

/** A new project with these files and the packed tightcut, but none of its dependencies. */
export function projectWithTarball(files) {
  const cwd = folderWith(files);
  const [{ filename }] = JSON.parse(
    execFileSync("npm", ["pack", "--json", "--ignore-scripts", "--pack-destination", cwd], { encoding: "utf8" }),
  );
  execFileSync("tar", ["xzf", filename], { cwd });
  mkdirSync(`${cwd}/node_modules`);
  renameSync(`${cwd}/package`, `${cwd}/node_modules/tightcut`);
  return cwd;
}
