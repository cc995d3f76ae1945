import type { Job } from "./protocol.js";
import { serve } from "./serve.js";

addEventListener("message", ({ data }: MessageEvent<Job>) => serve(data, (reply) => postMessage(reply)));
