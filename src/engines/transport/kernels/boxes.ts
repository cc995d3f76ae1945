import { type f64, float64s, greatest, type i32, least } from "../../shared/kernel.js";

/** The number of columns in a leaf. */
export const LEAF = 16;
/** The normal equations of a plane get this many sweeps of Gauss-Seidel. Any plane gives a true bound. */
const SWEEPS = 6;
/** A bound is lowered by this share of its terms, which covers their rounding. */
const MARGIN = 1e-14;

/**
 * A k-d tree over the columns, which lie in k-d order: box 1 has them all, and boxes 2b and 2b + 1 the halves of box b.
 * A box bounds its columns' prices from above by a plane: the least-squares one, raised until it covers them all. Every
 * metric is convex, so its tangent at the box's centre bounds the costs from below. A squared distance is its tangent plus
 * |y − centre|², and that term is taken off the prices before the plane is fitted.
 */
export class Boxes {
  /** The least power of two, from LEAF up, that has room for all columns. */
  size: i32 = LEAF;
  /** For each box and axis: the mean of the points, their extent from it, and the slope of the plane. */
  private readonly centre: Float64Array;
  private readonly below: Float64Array;
  private readonly above: Float64Array;
  private readonly slope: Float64Array;
  private readonly covariance: Float64Array;
  /** The plane at the centre. */
  private readonly height: Float64Array;
  /** Room for the values that one plane is fitted to, and for their moments. */
  private readonly values: Float64Array;
  private readonly moments: Float64Array;

  /** `points` lists them all along one axis and then along the next. Costs are `scale` times the distances. */
  constructor(
    private readonly points: Float64Array,
    private readonly count: i32,
    private readonly dimension: i32,
    private readonly isSquared: boolean,
    private readonly isRooted: boolean,
    private readonly scale: f64,
  ) {
    let boxCount = 2;
    while (boxCount * LEAF < 2 * count) boxCount *= 2;
    this.centre = float64s(boxCount * dimension);
    this.below = float64s(boxCount * dimension);
    this.above = float64s(boxCount * dimension);
    this.slope = float64s(boxCount * dimension);
    this.covariance = float64s(boxCount * dimension * dimension);
    this.height = float64s(boxCount);
    this.values = float64s(count);
    this.moments = float64s(dimension);
    this.size = (boxCount >> 1) * LEAF;
    for (let size = this.size, first = 1; size >= LEAF; size >>= 1, first *= 2)
      for (let start = 0, box = first; start < count; start += size)
        this.shape(box++, start, least(start + size, count));
  }

  private shape(box: i32, start: i32, end: i32): void {
    const { points, count, dimension, centre, below, above } = this;
    for (let axis = 0, at = box * dimension; axis < dimension; axis++, at++) {
      for (let k = start; k < end; k++) centre[at] += points[axis * count + k] / (end - start);
      for (let k = start; k < end; k++) {
        below[at] = least(below[at], points[axis * count + k] - centre[at]);
        above[at] = greatest(above[at], points[axis * count + k] - centre[at]);
      }
      for (let other = 0; other <= axis; other++) {
        const otherAt = box * dimension + other;
        let total: f64 = 0;
        for (let k = start; k < end; k++)
          total += (points[axis * count + k] - centre[at]) * (points[other * count + k] - centre[otherAt]);
        this.covariance[at * dimension + other] = total;
        this.covariance[otherAt * dimension + axis] = total;
      }
    }
  }

  /** A column's price is the sum of these two. */
  fit(prices: Float64Array, offsets: Float64Array): void {
    const { count, values } = this;
    for (let size = this.size >> 1, first = 2; size >= LEAF; size >>= 1, first *= 2) {
      for (let k = 0; k < count; k++) values[k] = prices[k] + offsets[k];
      for (let start = 0, box = first; start < count; start += size)
        this.fitBox(box++, start, least(start + size, count));
    }
  }

  private fitBox(box: i32, start: i32, end: i32): void {
    const { points, count, dimension, centre, slope, covariance, values, moments } = this;
    const first = box * dimension;
    const curvature: f64 = this.isSquared && !this.isRooted ? this.scale : 0;
    let terms: f64 = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const middle = centre[first + axis];
      const reach = this.above[first + axis] - this.below[first + axis];
      terms += curvature * reach * reach;
      for (let k = start, at = axis * count + start; k < end; k++, at++)
        values[k] -= curvature * (points[at] - middle) * (points[at] - middle);
    }
    for (let axis = 0; axis < dimension; axis++) {
      const middle = centre[first + axis];
      let total: f64 = 0;
      for (let k = start; k < end; k++) total += (points[axis * count + k] - middle) * (values[k] - values[start]);
      moments[axis] = total;
      slope[first + axis] = 0;
    }
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let axis = 0; axis < dimension; axis++) {
        const row = (first + axis) * dimension;
        let rest = moments[axis];
        for (let other = 0; other < dimension; other++) rest -= covariance[row + other] * slope[first + other];
        if (covariance[row + axis] > 0) slope[first + axis] += rest / covariance[row + axis];
      }
    }
    for (let axis = 0; axis < dimension; axis++) {
      const middle = centre[first + axis];
      const rise = slope[first + axis];
      terms += Math.abs(rise) * (this.above[first + axis] - this.below[first + axis]);
      for (let k = start; k < end; k++) values[k] -= rise * (points[axis * count + k] - middle);
    }
    let height = values[start];
    for (let k = start + 1; k < end; k++) height = greatest(height, values[k]);
    this.height[box] = height + MARGIN * (terms + Math.abs(height));
  }

  /** From the point at `from[first]`, no column of the box has a cost less its price below this. It may be NaN. */
  bound(box: i32, from: Float64Array, first: i32): f64 {
    const { dimension, centre, isSquared, scale } = this;
    let distance: f64 = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const step = centre[box * dimension + axis] - from[first + axis];
      distance += isSquared ? step * step : Math.abs(step);
    }
    let steepness = 2 * scale;
    if (this.isRooted) {
      distance = Math.sqrt(distance);
      steepness = distance > 0 ? scale / distance : 0;
    }
    let bound = scale * distance * (1 - MARGIN) - this.height[box];
    for (let axis = 0, at = box * dimension; axis < dimension; axis++, at++) {
      const step = centre[at] - from[first + axis];
      const gradient = isSquared ? steepness * step : scale * Math.sign(step);
      const net = gradient - this.slope[at];
      bound += least(net * this.below[at], net * this.above[at]) * (1 + MARGIN);
      bound -= MARGIN * Math.abs(gradient) * (this.above[at] - this.below[at]);
    }
    return bound;
  }
}
