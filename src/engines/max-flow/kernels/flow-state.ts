import { PushRelabel } from "./push-relabel.js";
import type { Residual } from "./residual.js";
import type { Terminals } from "./terminals.js";

export class FlowState {
  readonly pusher: PushRelabel;

  constructor(
    readonly graph: Residual,
    readonly terminals: Terminals,
  ) {
    this.pusher = new PushRelabel(graph);
  }
}
