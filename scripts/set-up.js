// Makes a fresh clone ready: installs the dependencies, which also builds, or else just builds.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const installed = existsSync("node_modules/.package-lock.json") && existsSync("node_modules/esbuild");
execSync(installed ? "npm run --silent build" : "npm ci --include=dev --no-audit --no-fund", { stdio: "inherit" });
