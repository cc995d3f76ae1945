import { parentPort, workerData } from "worker_threads";
import { loadHighs } from "../allocate/program/in-thread.js";
import type { Program } from "../allocate/program/program.js";
import { search } from "../allocate/program/search.js";

const { program, seconds } = workerData as { program: Program; seconds: number };
let sentBounds = "";

void loadHighs().then((highs) => {
  const findings = search(highs, program, seconds, (sofar, isNew) => {
    if (isNew || String(sofar.bounds) !== sentBounds) parentPort?.postMessage(sofar);
    sentBounds = String(sofar.bounds);
  });
  parentPort?.postMessage(findings);
});
