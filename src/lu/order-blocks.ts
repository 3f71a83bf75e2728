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
  // The blocks are the graph's components, so one run of the ordering serves them all.
  const order = ordering(adjacencyGraph(patternOfBlocks(pattern, form)));
  const [rows, columns] = [form.rowOrder, form.columnOrder].map((own) => order.map((position) => own[position]));
  return orderedWithinBlocks(form, rows, columns);
}

/** The form with each block's rows and columns in the order that they have in an order of the whole matrix. */
export function orderedWithinBlocks(form: BlockForm, rows: Int32Array, columns: Int32Array): BlockForm {
  const { blockStart, triangular } = form;
  if (triangular.length === 1 && !triangular[0]) return { ...form, rowOrder: rows, columnOrder: columns };
  const blockAt = new Int32Array(columns.length);
  for (let block = 0; block < triangular.length; block++) blockAt.fill(block, blockStart[block], blockStart[block + 1]);
  const sorted = (own: Int32Array, wanted: Int32Array): Int32Array => {
    const position = inversePermutation(own);
    const next = blockStart.slice();
    const order = own.slice();
    for (let k = 0; k < wanted.length; k++) {
      const block = blockAt[position[wanted[k]]];
      if (!triangular[block]) order[next[block]++] = wanted[k];
    }
    return order;
  };
  return { ...form, rowOrder: sorted(form.rowOrder, rows), columnOrder: sorted(form.columnOrder, columns) };
}
