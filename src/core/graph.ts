/** The roles that a node of a flow network may have. Any other node has 0. */
export const SOURCE = 1;
export const SINK = 2;

export interface Graph {
  nodeCount: number;
  from: Int32Array;
  to: Int32Array;
}
