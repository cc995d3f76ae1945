/**
 * The greatest total gain of a matching, by the Hungarian method in O(rows² × columns) time. No gain is negative, and there
 * are at least as many columns as rows. Prices keep rowPrice[i] + columnPrice[j] ≥ gain[i][j], with equality on the matching.
 */
export function heaviestMatching(gain: number[][], columnCount: number): number {
  const rowPrice = gain.map((row) => row.reduce((a, b) => Math.max(a, b), 0));
  const columnPrice = new Float64Array(columnCount + 1);
  // Each new row starts out in a spare last column.
  const spare = columnCount;
  const rowOf = new Int32Array(columnCount + 1).fill(-1);
  for (let newRow = 0; newRow < gain.length; newRow++) {
    rowOf[spare] = newRow;
    const slack = new Float64Array(columnCount + 1).fill(Infinity);
    const parent = new Int32Array(columnCount);
    const inTree = new Uint8Array(columnCount + 1);
    let column = spare;
    // Grow a tree of tight pairs until it reaches a free column. Shifting the prices makes the nearest column tight.
    while (rowOf[column] >= 0) {
      inTree[column] = 1;
      const row = rowOf[column];
      let nearest = spare;
      for (let j = 0; j < columnCount; j++) {
        if (inTree[j]) continue;
        const own = rowPrice[row] + columnPrice[j] - gain[row][j];
        if (own < slack[j]) parent[j] = column;
        slack[j] = Math.min(slack[j], own);
        if (slack[j] < slack[nearest]) nearest = j;
      }
      const shift = slack[nearest];
      for (let j = 0; j <= columnCount; j++) {
        if (inTree[j]) {
          rowPrice[rowOf[j]] -= shift;
          columnPrice[j] += shift;
        } else slack[j] -= shift;
      }
      column = nearest;
    }
    for (; column !== spare; column = parent[column]) rowOf[column] = rowOf[parent[column]];
  }
  return rowOf.subarray(0, columnCount).reduce((sum, row, j) => sum + (row < 0 ? 0 : gain[row][j]), 0);
}
