// Many shortest paths in one graph whose lengths are 0 or more, by Dijkstra's method.
import { type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { type i32, int32s, reportProgress } from "../../shared/kernel.js";
import { Heap } from "../../shared/kernels/heap.js";

/** A search that stops at its target, and can go on from there to another. */
class Search {
  readonly distance: Amounts;
  private readonly heap: Heap;
  private readonly seenIn: Int32Array;
  private round: i32 = 0;
  private barred: i32 = -1;

  constructor(
    private readonly first: Int32Array,
    private readonly head: Int32Array,
    private readonly length: Amounts,
    private readonly tag: Int32Array,
  ) {
    const distance = amounts(first.length - 1);
    this.distance = distance;
    this.heap = new Heap(distance);
    this.seenIn = int32s(first.length - 1);
  }

  start(source: i32, barred: i32): void {
    this.round++;
    this.barred = barred;
    this.heap.clear();
    this.distance[source] = ZERO;
    this.seenIn[source] = this.round;
    this.heap.decreaseKey(source);
  }

  reaches(target: i32): boolean {
    const { first, head, length, tag, distance, heap, seenIn, round, barred } = this;
    while (heap.size > 0 && (seenIn[target] !== round || distance[heap.first()] < distance[target])) {
      const node = heap.take();
      for (let i = first[node], end = first[node + 1]; i < end; i++) {
        const reached = distance[node] + length[i];
        if ((seenIn[head[i]] === round && reached >= distance[head[i]]) || tag[i] === barred) continue;
        seenIn[head[i]] = round;
        distance[head[i]] = reached;
        heap.decreaseKey(head[i]);
      }
    }
    return seenIn[target] === round;
  }
}

/** Each question is three numbers: a source, a target, and the tag of arcs to avoid. Where there is no path, `distances` stays as it is. */
export function answerAll(
  first: Int32Array,
  head: Int32Array,
  length: Amounts,
  tag: Int32Array,
  questions: Int32Array,
  distances: Amounts,
): void {
  const search = new Search(first, head, length, tag);
  for (let k = 0, at = 0; k < distances.length; k++, at += 3) {
    if (k === 0 || questions[at] !== questions[at - 3] || questions[at + 2] !== questions[at - 1]) {
      reportProgress();
      search.start(questions[at], questions[at + 2]);
    }
    if (search.reaches(questions[at + 1])) distances[k] = search.distance[questions[at + 1]];
  }
}
