import { parentPort, workerData } from "worker_threads";
import { highsBinary } from "../allocate/program/binary.js";
import { runJob } from "../allocate/program/job.js";
import type { Findings, Job } from "../allocate/program/program.js";

const send = (findings: Findings): void => parentPort?.postMessage(findings);

void runJob(workerData as Job, highsBinary, { onUpdate: send }).then(send);
