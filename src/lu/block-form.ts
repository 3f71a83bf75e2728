import type { BlockTriangular } from '../contract/inform';
import { countsToStarts } from '../matrix/arrays';
import type { CompressedPattern } from '../matrix/types';
import { identityPermutation, inversePermutation } from '../ordering/permutation';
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
  readonly structuralRank: number;
  /** Whether columns are expected to go without a pivot. Only a sole block allows that. */
  readonly deficient: boolean;
}

/** The whole matrix as one block, in the order of `form`. */
export function asOneBlock(form: Pick<BlockForm, 'rowOrder' | 'columnOrder' | 'structuralRank'>): BlockForm {
  const n = form.columnOrder.length;
  const deficient = form.structuralRank < n;
  return { ...form, blockStart: Int32Array.of(0, n), triangular: new Uint8Array(1), deficient };
}

/** The form for values that have turned out to have dependent columns. */
export function asDeficient(form: BlockForm): BlockForm {
  return { ...asOneBlock(form), deficient: true };
}

/** Joins each block to the one before it where `joins` says so, given that one's order so far. */
function joinBlocks(form: BlockForm, joins: (order: number, bothTriangular: boolean) => boolean): BlockForm {
  const blockStart = form.blockStart.slice();
  const triangular = form.triangular.slice();
  let last = 0;
  for (let block = 1; block < triangular.length; block++) {
    const both = triangular[last] & triangular[block];
    if (joins(blockStart[block] - blockStart[last], both === 1)) triangular[last] = both;
    else {
      blockStart[++last] = blockStart[block];
      triangular[last] = triangular[block];
    }
  }
  blockStart[last + 1] = form.columnOrder.length;
  return { ...form, blockStart: blockStart.slice(0, last + 2), triangular: triangular.slice(0, last + 1) };
}

/** Merges each block of less than the given order, but for the last, with its successor. */
export function withMinimumBlockSize(form: BlockForm, minimum: number): BlockForm {
  return minimum > 1 ? joinBlocks(form, (order) => order < minimum) : form;
}

function findForm(pattern: CompressedPattern): BlockForm {
  const { m, n } = pattern;
  const { columnOfRow, size: structuralRank } = maximumTransversal(pattern);
  if (n === 0 || structuralRank < Math.max(m, n)) {
    return asOneBlock({ rowOrder: identityPermutation(m), columnOrder: identityPermutation(n), structuralRank });
  }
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
  const finest = { rowOrder, columnOrder, blockStart, triangular, structuralRank, deficient: false };
  return joinBlocks(finest, (_, bothTriangular) => bothTriangular);
}

const forms = new WeakMap<CompressedPattern, BlockForm>();

/**
 * The finest block upper triangular form, with neighbouring blocks of order 1 joined into triangular ones (Duff and
 * Reid, 1978). A rectangular or structurally singular matrix is one block. It is found once for each pattern object.
 */
export function blockTriangularForm(pattern: CompressedPattern): BlockForm {
  let form = forms.get(pattern);
  if (!form) forms.set(pattern, (form = findForm(pattern)));
  return form;
}

/** The sizes of the blocks that are not triangular. A rectangular one counts as its rows, and sums as its columns. */
export function blockStatistics(
  { m, n, ptr, row }: CompressedPattern,
  { rowOrder, columnOrder, blockStart, triangular }: BlockForm,
): BlockTriangular {
  if (triangular.length === 1 && !triangular[0]) {
    return { largestBlock: m, sumOfBlockOrders: n, entriesInBlocks: ptr[n] };
  }
  const rowPosition = inversePermutation(rowOrder);
  let largestBlock = 0;
  let sumOfBlockOrders = 0;
  let entriesInBlocks = 0;
  for (let block = 0; block < triangular.length; block++) {
    if (triangular[block]) continue;
    const first = blockStart[block];
    const end = blockStart[block + 1];
    largestBlock = Math.max(largestBlock, end - first);
    sumOfBlockOrders += end - first;
    for (let position = first; position < end; position++) {
      const j = columnOrder[position];
      for (let k = ptr[j], last = ptr[j + 1]; k < last; k++) if (rowPosition[row[k]] >= first) entriesInBlocks++;
    }
  }
  return { largestBlock, sumOfBlockOrders, entriesInBlocks };
}
