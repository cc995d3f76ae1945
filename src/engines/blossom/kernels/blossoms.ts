import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { bytes, type i32, int32s } from "../../shared/kernel.js";
import { type Edges, NONE } from "./edges.js";

/** As time passes, the prices of even nodes fall and those of odd nodes rise. Nodes outside the trees keep theirs. */
export const OUTSIDE = 0;
export const EVEN = 1;
export const ODD = 2;

/**
 * Nested blossoms and their prices. Blossoms below `nodeCount` are single nodes. An outermost blossom is a group, which
 * takes the number of its largest child's, so that only the smaller children's nodes ever change their group.
 * Only groups are matched: the pairs inside one follow when it is split.
 */
export class Blossoms {
  time: Amount = ZERO;
  readonly group: Int32Array;
  /** A node's price is `price` plus its group's `offset`, less the time if that is even and plus the time if odd. */
  readonly price: Amounts;
  readonly offset: Amounts;
  readonly label: Uint8Array;
  /** Per group: its blossom, and the half-edge by which it is matched; or NONE, and then the node that stays single. */
  readonly blossom: Int32Array;
  readonly match: Int32Array;
  readonly single: Int32Array;
  /** Per blossom. The price of a group moves twice as fast as its nodes', the other way. */
  readonly setPrice: Amounts;
  readonly size: Int32Array;
  readonly firstNode: Int32Array;
  readonly nextNode: Int32Array;
  /** The children form a ring, each with the half-edge that leads to the next. */
  readonly nextChild: Int32Array;
  readonly ringHalf: Int32Array;
  readonly groupOf: Int32Array;
  /** Each blossom's largest child. */
  readonly largest: Int32Array;
  /** After `split`: the children in order, from the base. */
  readonly ring: Int32Array;
  private readonly lastNode: Int32Array;
  /** Numbers that blossoms have given back. */
  private readonly spare: Int32Array;
  private spareCount: i32 = 0;
  private used: i32;

  constructor(readonly edges: Edges) {
    const count = edges.nodeCount;
    this.used = count;
    this.group = int32s(count);
    this.price = amounts(count);
    this.offset = amounts(count);
    this.label = bytes(count);
    this.blossom = int32s(count);
    this.match = int32s(count).fill(NONE);
    this.single = int32s(count);
    this.setPrice = amounts(2 * count);
    this.size = int32s(2 * count).fill(1, 0, count);
    this.firstNode = int32s(2 * count);
    this.lastNode = int32s(2 * count);
    this.nextNode = int32s(count);
    this.nextChild = int32s(2 * count);
    this.ringHalf = int32s(2 * count);
    this.groupOf = int32s(2 * count);
    this.largest = int32s(2 * count);
    this.ring = int32s(count);
    this.spare = int32s(count);
    for (let node = 0; node < count; node++) {
      this.group[node] = node;
      this.blossom[node] = node;
      this.single[node] = node;
      this.firstNode[node] = node;
      this.lastNode[node] = node;
      this.groupOf[node] = node;
    }
  }

  /** The group that a half-edge leads into. */
  groupAt(half: i32): i32 {
    return this.group[this.edges.headOf(half)];
  }

  /** For an even node, the time at which its price reaches zero. */
  level(node: i32): Amount {
    return this.price[node] + this.offset[this.group[node]];
  }

  private drift(label: i32): Amount {
    if (label === OUTSIDE) return ZERO;
    return label === ODD ? this.time : ZERO - this.time;
  }

  setLabel(group: i32, label: i32): void {
    const change = this.drift(this.label[group]) - this.drift(label);
    this.offset[group] += change;
    if (this.blossom[group] !== group) this.setPrice[this.blossom[group]] -= change + change;
    this.label[group] = label;
  }

  chain(group: i32, half: i32): void {
    this.nextChild[this.blossom[group]] = this.blossom[this.groupAt(half)];
    this.ringHalf[this.blossom[group]] = half;
  }

  /** Makes one group, outside the trees, of a chained ring of them that lie outside too. It is matched as `base` was. Returns the group. */
  merge(base: i32): i32 {
    const { nextChild, size, groupOf, firstNode, lastNode, nextNode } = this;
    const whole = this.spareCount > 0 ? this.spare[--this.spareCount] : this.used++;
    const first = this.blossom[base];
    let largest = first;
    size[whole] = size[first];
    firstNode[whole] = firstNode[first];
    lastNode[whole] = lastNode[first];
    for (let child = nextChild[first]; child !== first; child = nextChild[child]) {
      if (size[child] > size[largest]) largest = child;
      size[whole] += size[child];
      nextNode[lastNode[whole]] = firstNode[child];
      lastNode[whole] = lastNode[child];
    }
    const group = groupOf[largest];
    for (let child = nextChild[largest]; child !== largest; child = nextChild[child])
      this.regroup(child, group, this.offset[groupOf[child]] - this.offset[group]);
    this.largest[whole] = largest;
    groupOf[whole] = group;
    this.setPrice[whole] = ZERO;
    this.blossom[group] = whole;
    this.match[group] = this.match[base];
    return group;
  }

  private regroup(blossom: i32, group: i32, shift: Amount): void {
    for (let left = this.size[blossom], node = this.firstNode[blossom]; left > 0; left--, node = this.nextNode[node]) {
      this.group[node] = group;
      this.price[node] += shift;
    }
  }

  /** Makes a group of each child of a group that lies outside the trees, and pairs them up round the ring. Returns their number. */
  split(group: i32): i32 {
    const { nextChild, groupOf, match, ring, ringHalf } = this;
    const whole = this.blossom[group];
    const outer = match[group];
    const anchor = outer === NONE ? this.single[group] : this.edges.headOf(outer ^ 1);
    const largest = this.largest[whole];
    this.blossom[group] = largest;
    let count = 1;
    for (let child = nextChild[largest]; child !== largest; child = nextChild[child], count++) {
      this.regroup(child, groupOf[child], ZERO);
      this.blossom[groupOf[child]] = child;
      this.offset[groupOf[child]] = this.offset[group];
    }
    for (let k = 0, child = this.blossom[this.group[anchor]]; k < count; k++, child = nextChild[child]) {
      ring[k] = child;
      if (k === 0) match[groupOf[child]] = outer;
      else match[groupOf[child]] = (k & 1) === 1 ? ringHalf[child] : ringHalf[ring[k - 1]] ^ 1;
    }
    this.single[groupOf[ring[0]]] = anchor;
    this.spare[this.spareCount++] = whole;
    return count;
  }
}
