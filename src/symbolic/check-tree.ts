import type { CompressedPattern } from '../matrix/types';
import { NONE } from '../ordering/graph';
import { inversePermutation } from '../ordering/permutation';
import type { AssemblyTree } from './assembly-tree';

/** Whether each number below the array's length stands in it once. */
export function isPermutation(order: Int32Array): boolean {
  const seen = new Uint8Array(order.length);
  return order.every((index) => index >= 0 && index < order.length && seen[index]++ === 0);
}

function isPostordered({ nodeCount, parent }: AssemblyTree): boolean {
  const waiting: number[] = [];
  for (let node = 0; node < nodeCount; node++) {
    while (waiting.at(-1) === node) waiting.pop();
    if (
      parent[node] === NONE
        ? waiting.length > 0
        : parent[node] <= node || parent[node] > (waiting.at(-1) ?? nodeCount - 1)
    )
      return false;
    if (parent[node] !== NONE) waiting.push(parent[node]);
  }
  return true;
}

function rowsFitParents({ nodeCount, parent, pivotStart, rowStart, rows, rowInParent }: AssemblyTree): boolean {
  for (let node = 0; node < nodeCount; node++) {
    const up = parent[node];
    if ((up === NONE) !== (rowStart[node] === rowStart[node + 1])) return false;
    for (let at = rowStart[node]; at < rowStart[node + 1]; at++) {
      const beyond = rowInParent[at] - (pivotStart[up + 1] - pivotStart[up]);
      const variable = beyond < 0 ? pivotStart[up] + rowInParent[at] : rows[rowStart[up] + beyond];
      const ascends = rowInParent[at] > (at === rowStart[node] ? -1 : rowInParent[at - 1]);
      if (!ascends || beyond >= rowStart[up + 1] - rowStart[up] || variable !== rows[at]) return false;
    }
  }
  return true;
}

function holdsEntries(
  { n, nodeCount, order, pivotStart, rowStart, rows }: AssemblyTree,
  { ptr, row }: CompressedPattern,
  rename?: Int32Array,
): boolean {
  const position = inversePermutation(order);
  const nodeOf = new Int32Array(n);
  for (let node = 0; node < nodeCount; node++) nodeOf.fill(node, pivotStart[node], pivotStart[node + 1]);
  for (let j = 0; j < n; j++) {
    for (let k = ptr[j]; k < ptr[j + 1]; k++) {
      const other = position[rename ? rename[row[k]] : row[k]];
      const node = nodeOf[Math.min(other, position[j])];
      const later = Math.max(other, position[j]);
      if (later < pivotStart[node + 1]) continue;
      let [low, high] = [rowStart[node], rowStart[node + 1]];
      while (high - low > 1) {
        const middle = (low + high) >>> 1;
        if (rows[middle] <= later) low = middle;
        else high = middle;
      }
      if (low === high || rows[low] !== later) return false;
    }
  }
  return true;
}

/** Whether arrays of the right lengths from outside are an assembly tree for the pattern, so that kernels may trust them. */
export function isTreeFor(tree: AssemblyTree, pattern: CompressedPattern, renameRows?: Int32Array): boolean {
  const { n, nodeCount, pivotStart, rowStart } = tree;
  const runsTo = (start: Int32Array, end: number, leastStep: number): boolean =>
    start[nodeCount] === end &&
    start.every((value, at) => (at === 0 ? value === 0 : value - start[at - 1] >= leastStep));
  return (
    isPermutation(tree.order) &&
    runsTo(pivotStart, n, 1) &&
    runsTo(rowStart, tree.rows.length, 0) &&
    isPostordered(tree) &&
    rowsFitParents(tree) &&
    holdsEntries(tree, pattern, renameRows)
  );
}
