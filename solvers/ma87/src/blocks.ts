import { countsToStarts, type AssemblyTree } from 'sparsolve/internal';

/** Deep enough for a product at full speed, and narrow enough to give a large supernode many tasks. */
export const BLOCK_WIDTH = 128;

/** The supernodes cut into blocks of columns, and the descendants that update each block. */
export interface Blocks {
  /** Where each node's blocks start, then where the last one's end. */
  readonly firstBlock: Int32Array;
  /** Where each block's updates start, then where the last one's end. */
  readonly updateStart: Int32Array;
  /** Three integers an update: the descendant, and the range of its rows that fall among the block's columns. */
  readonly updates: Int32Array;
}

/** Lists each block's updates in the order of their descendants, which fixes the rounding whatever the threads do. */
export function cutIntoBlocks({ n, nodeCount, pivotStart, rowStart, rows }: AssemblyTree): Blocks {
  const firstBlock = new Int32Array(nodeCount + 1);
  const blockOf = new Int32Array(n);
  for (let node = 0; node < nodeCount; node++) {
    const pivots = pivotStart[node + 1] - pivotStart[node];
    for (let k = 0; k < pivots; k++) blockOf[pivotStart[node] + k] = firstBlock[node] + Math.floor(k / BLOCK_WIDTH);
    firstBlock[node + 1] = firstBlock[node] + Math.ceil(pivots / BLOCK_WIDTH);
  }

  const forEachUpdate = (visit: (block: number, node: number, from: number, to: number) => void): void => {
    for (let node = 0; node < nodeCount; node++) {
      for (let from = rowStart[node], to = from; from < rowStart[node + 1]; from = to) {
        const block = blockOf[rows[from]];
        while (to < rowStart[node + 1] && blockOf[rows[to]] === block) to++;
        visit(block, node, from - rowStart[node], to - rowStart[node]);
      }
    }
  };
  const updateStart = new Int32Array(firstBlock[nodeCount] + 1);
  forEachUpdate((block) => updateStart[block + 1]++);
  const next = countsToStarts(updateStart).slice();
  const updates = new Int32Array(3 * updateStart[firstBlock[nodeCount]]);
  forEachUpdate((block, node, from, to) => {
    const at = 3 * next[block]++;
    updates[at] = node;
    updates[at + 1] = from;
    updates[at + 2] = to;
  });
  return { firstBlock, updateStart, updates };
}
