import { inversePermutation } from '../ordering/permutation';
import type { BlockForm } from './block-form';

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
