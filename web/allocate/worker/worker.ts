import { serve } from "../../shared/worker.js";
import type { News } from "../protocol.js";
import { createCalls } from "./calls.js";

const page: News = serve<News>(
  createCalls(() => page),
  ["read", "stage", "findings"],
);
