import type { Labelled } from "../shared/labels.js";
import type { AsksSensitivity } from "../shared/sensitivity.js";
import type { MaxFlowInstance } from "./solve.js";

export type MaxFlowProblem = MaxFlowInstance & Labelled & AsksSensitivity;
