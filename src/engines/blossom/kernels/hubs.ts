import { type Amount, type Amounts, amounts } from "../../shared/float64.js";
import { type i32, bytes, int32s } from "../../shared/kernel.js";
import { type Blossoms, EVEN } from "./blossoms.js";
import { NONE } from "./edges.js";
import { PairingHeaps } from "./pairing-heaps.js";

/**
 * A node with many edges, whose even neighbours drop out one by one, cannot scan them all each time. It becomes a hub,
 * which keeps the half-edges from even nodes in a heap. The arrays are made when the first hub is.
 */
export class Hubs {
  count: i32 = 0;
  private scans: Int32Array = int32s(0);
  private gap: Amounts = amounts(0);
  private isHeld: Uint8Array = bytes(0);
  private heaps: PairingHeaps = new PairingHeaps(amounts(0), 0);

  constructor(
    private readonly blossoms: Blossoms,
    private readonly weight: Amounts,
  ) {}

  /** The slack of a half-edge from an even node, apart from the time and its head's price. */
  gapOf(half: i32): Amount {
    return this.blossoms.level(this.blossoms.edges.headOf(half ^ 1)) - this.weight[half >> 1];
  }

  /** Counts a scan, and returns whether the node is a hub, as it is after `most` of them. */
  takes(node: i32, most: i32): boolean {
    const { nodeCount, first, half } = this.blossoms.edges;
    if (this.scans.length === 0) this.scans = int32s(nodeCount);
    if (this.scans[node] === NONE) return true;
    this.scans[node] += 1;
    if (this.scans[node] <= most) return false;
    if (this.count++ === 0) {
      this.gap = amounts(half.length);
      this.isHeld = bytes(half.length);
      this.heaps = new PairingHeaps(this.gap, nodeCount);
    }
    this.scans[node] = NONE;
    for (let i = first[node]; i < first[node + 1]; i++) this.hold(node, half[i] ^ 1);
    return true;
  }

  private hold(hub: i32, half: i32): void {
    if (this.isHeld[half] !== 0) this.heaps.remove(hub, half);
    this.isHeld[half] = 1;
    this.gap[half] = this.gapOf(half);
    this.heaps.add(hub, half);
  }

  /** Call once a node has become even. */
  offerAll(node: i32): void {
    const { first, head, half } = this.blossoms.edges;
    for (let i = first[node], end = first[node + 1]; i < end; i++)
      if (this.scans[head[i]] === NONE) this.hold(head[i], half[i]);
  }

  /** For a hub that is not even. */
  tightest(hub: i32): i32 {
    const { heaps, blossoms } = this;
    for (let half = heaps.least[hub]; half !== NONE; half = heaps.least[hub]) {
      if (blossoms.label[blossoms.groupAt(half ^ 1)] === EVEN) return half;
      heaps.remove(hub, half);
      this.isHeld[half] = 0;
    }
    return NONE;
  }
}
