import { NONE, type AssemblyTree } from 'sparsolve/internal';

/**
 * A band as a chain of blocks of `blockSize` columns, each with the `semiBandwidth` rows below it. The blocked dense
 * kernels then slide along the band; a full matrix is the chain of one block.
 */
export function bandTree(order: Int32Array, semiBandwidth: number, blockSize: number): AssemblyTree {
  const n = order.length;
  const nodeCount = n === 0 ? 0 : Math.ceil(n / blockSize);
  const pivotStart = new Int32Array(nodeCount + 1).map((_, node) => Math.min(n, node * blockSize));
  const rowStart = new Int32Array(nodeCount + 1);
  for (let node = 1; node <= nodeCount; node++)
    rowStart[node] = rowStart[node - 1] + Math.min(semiBandwidth, n - pivotStart[node]);
  const parent = new Int32Array(nodeCount).map((_, node) => (rowStart[node + 1] > rowStart[node] ? node + 1 : NONE));
  const rows = new Int32Array(rowStart[nodeCount]);
  const rowInParent = new Int32Array(rows.length);
  for (let node = 0; node < nodeCount; node++) {
    for (let at = rowStart[node]; at < rowStart[node + 1]; at++) {
      rowInParent[at] = at - rowStart[node];
      rows[at] = pivotStart[node + 1] + rowInParent[at];
    }
  }
  return { n, nodeCount, order, pivotStart, parent, rowStart, rows, rowInParent };
}
