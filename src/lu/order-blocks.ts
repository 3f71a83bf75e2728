import type { CompressedPattern } from '../matrix/types';
import { adjacencyGraph } from '../ordering/adjacency';
import type { Ordering } from '../ordering/graph';
import { inversePermutation } from '../ordering/permutation';
import type { BlockForm } from './block-form';

/** The entries of the blocks that are not triangular, by position, and unsorted. */
function patternOfBlocks(pattern: CompressedPattern, form: BlockForm): CompressedPattern {
  const { rowOrder, columnOrder, blockStart, triangular } = form;
  const rowPosition = inversePermutation(rowOrder);
  const ptr = new Int32Array(pattern.n + 1);
  const row = new Int32Array(pattern.row.length);
  let count = 0;
  for (let block = 0; block < triangular.length; block++) {
    const first = blockStart[block];
    for (let position = first; position < blockStart[block + 1]; position++) {
      const j = columnOrder[position];
      for (let k = pattern.ptr[j], end = triangular[block] ? k : pattern.ptr[j + 1]; k < end; k++) {
        if (rowPosition[pattern.row[k]] >= first) row[count++] = rowPosition[pattern.row[k]];
      }
      ptr[position + 1] = count;
    }
  }
  return { ...pattern, ptr, row: row.subarray(0, count) };
}

/** Orders each block of a square matrix, rows and columns alike, by the graph of the block plus its transpose. */
export function orderBlocks(pattern: CompressedPattern, form: BlockForm, ordering: Ordering): BlockForm {
  const { blockStart, triangular } = form;
  const blockAt = new Int32Array(pattern.n);
  for (let block = 0; block < triangular.length; block++) blockAt.fill(block, blockStart[block], blockStart[block + 1]);
  const rowOrder = form.rowOrder.slice();
  const columnOrder = form.columnOrder.slice();
  const next = blockStart.slice();
  // The blocks are the graph's components, so one run of the ordering serves them all.
  const order = ordering(adjacencyGraph(patternOfBlocks(pattern, form)));
  for (let k = 0; k < order.length; k++) {
    const from = order[k];
    if (triangular[blockAt[from]]) continue;
    const to = next[blockAt[from]]++;
    rowOrder[to] = form.rowOrder[from];
    columnOrder[to] = form.columnOrder[from];
  }
  return { ...form, rowOrder, columnOrder };
}
