import type { BlockTriangular } from '../contract/inform';
import { countsToStarts } from '../matrix/arrays';
import type { CompressedPattern } from '../matrix/types';
import { identityPermutation, inversePermutation } from '../ordering/permutation';
import { compiled } from '../portable/compiled';
import type { int, Pattern } from '../portable/types';
import { maximumTransversal } from './maximum-transversal';
import { strongComponents } from './strong-components';

/** An order of the rows and columns that leaves no entry below the diagonal blocks. */
export interface BlockForm {
  /** The row at each position. */
  readonly rowOrder: Int32Array;
  /** The column at each position. */
  readonly columnOrder: Int32Array;
  /** Where each block's columns start, then where the last one's end. Only a sole block can be rectangular. */
  readonly blockStart: Int32Array;
  /** 1 for each block that is upper triangular as it stands. */
  readonly triangular: Uint8Array;
  readonly structuralRank: int;
  /** Whether columns are expected to go without a pivot. Only a sole block allows that. */
  readonly deficient: boolean;
}

/** The whole matrix as one block, in this order. */
export function asOneBlock(rowOrder: Int32Array, columnOrder: Int32Array, structuralRank: int): BlockForm {
  const blockStart = new Int32Array(2);
  blockStart[1] = columnOrder.length;
  const deficient = structuralRank < columnOrder.length;
  return { rowOrder, columnOrder, blockStart, triangular: new Uint8Array(1), structuralRank, deficient };
}

/** The form for values that have turned out to have dependent columns. */
export function asDeficient({ rowOrder, columnOrder, structuralRank }: BlockForm): BlockForm {
  return { ...asOneBlock(rowOrder, columnOrder, structuralRank), deficient: true };
}

/** Joins a block to the one before it if that one's order so far is below `minimum`; at 1, if both are triangular. */
function joinBlocks(form: BlockForm, minimum: int): BlockForm {
  const { rowOrder, columnOrder, structuralRank, deficient } = form;
  const blockStart = form.blockStart.slice();
  const triangular = form.triangular.slice();
  let last = 0;
  for (let block = 1; block < triangular.length; block++) {
    const both = triangular[last] & triangular[block];
    if (minimum > 1 ? blockStart[block] - blockStart[last] < minimum : both === 1) triangular[last] = both;
    else {
      last++;
      blockStart[last] = blockStart[block];
      triangular[last] = triangular[block];
    }
  }
  blockStart[last + 1] = columnOrder.length;
  return {
    rowOrder,
    columnOrder,
    blockStart: blockStart.slice(0, last + 2),
    triangular: triangular.slice(0, last + 1),
    structuralRank,
    deficient,
  };
}

/** Merges each block of less than the given order, but for the last, with its successor. */
export function withMinimumBlockSize(form: BlockForm, minimum: number): BlockForm {
  return minimum > 1 ? joinBlocks(form, minimum) : form;
}

function findForm(pattern: Pattern): BlockForm {
  const { m, n } = pattern;
  const { columnOfRow, size: structuralRank } = maximumTransversal(pattern);
  if (n === 0 || structuralRank < Math.max(m, n))
    return asOneBlock(identityPermutation(m), identityPermutation(n), structuralRank);
  const { componentOf, count } = strongComponents(pattern, columnOfRow);
  const orders = new Int32Array(count + 1);
  for (let j = 0; j < n; j++) orders[componentOf[j] + 1]++;
  const triangular = new Uint8Array(count);
  for (let block = 0; block < count; block++) triangular[block] = orders[block + 1] === 1 ? 1 : 0;
  const blockStart = countsToStarts(orders);
  const next = blockStart.slice();
  const rowOfColumn = inversePermutation(columnOfRow);
  const rowOrder = new Int32Array(n);
  const columnOrder = new Int32Array(n);
  for (let j = 0; j < n; j++) {
    const position = next[componentOf[j]]++;
    columnOrder[position] = j;
    rowOrder[position] = rowOfColumn[j];
  }
  return joinBlocks({ rowOrder, columnOrder, blockStart, triangular, structuralRank, deficient: false }, 1);
}

function countEntriesInBlocks(
  { ptr, row }: Pattern,
  { rowOrder, columnOrder, blockStart, triangular }: BlockForm,
): int {
  const rowPosition = inversePermutation(rowOrder);
  let entries = 0;
  for (let block = 0; block < triangular.length; block++) {
    if (triangular[block]) continue;
    const first = blockStart[block];
    for (let position = first, end = blockStart[block + 1]; position < end; position++) {
      const j = columnOrder[position];
      for (let k = ptr[j], last = ptr[j + 1]; k < last; k++) if (rowPosition[row[k]] >= first) entries++;
    }
  }
  return entries;
}

const blocks = /* @__PURE__ */ compiled({ findForm, countEntriesInBlocks });
const forms = new WeakMap<CompressedPattern, BlockForm>();

/**
 * The finest block upper triangular form, with neighbouring blocks of order 1 joined into triangular ones (Duff and
 * Reid, 1978). A rectangular or structurally singular matrix is one block. It is found once for each pattern object.
 */
export function blockTriangularForm(pattern: CompressedPattern): BlockForm {
  let form = forms.get(pattern);
  if (!form) forms.set(pattern, (form = blocks.findForm(pattern)));
  return form;
}

/** The sizes of the blocks that are not triangular. A rectangular one counts as its rows, and sums as its columns. */
export function blockStatistics(pattern: CompressedPattern, form: BlockForm): BlockTriangular {
  const { blockStart, triangular } = form;
  if (triangular.length === 1 && !triangular[0])
    return { largestBlock: pattern.m, sumOfBlockOrders: pattern.n, entriesInBlocks: pattern.row.length };
  let largestBlock = 0;
  let sumOfBlockOrders = 0;
  for (let block = 0; block < triangular.length; block++) {
    const order = triangular[block] ? 0 : blockStart[block + 1] - blockStart[block];
    largestBlock = Math.max(largestBlock, order);
    sumOfBlockOrders += order;
  }
  return { largestBlock, sumOfBlockOrders, entriesInBlocks: blocks.countEntriesInBlocks(pattern, form) };
}
