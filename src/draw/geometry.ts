// What every layout of a graph takes and gives.

export interface Point {
  x: number;
  y: number;
}
export interface Size {
  width: number;
  height: number;
}
export interface Link {
  from: number;
  to: number;
}

export interface GraphLayout extends Size {
  nodes: (Point & Size)[];
  /** Each link's label, and its way from tail to head without those two. */
  links: { label: Point; way: Point[] }[];
}
