import { serve } from "../../shared/worker.js";
import type { PageCallbacks } from "../protocol.js";
import { createCalls } from "./calls.js";

const page: PageCallbacks = serve<PageCallbacks>(
  createCalls(() => page),
  ["read", "stage", "findings"],
);
