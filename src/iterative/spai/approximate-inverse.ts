import { SolverError } from '../../contract/error';
import type { SpaiOptions } from '../../contract/preconditioners';
import { Status } from '../../contract/status';
import { asOneBlock, blockStatistics, blockTriangularForm, type BlockForm } from '../../lu/block-form';
import type { CompressedPattern } from '../../matrix/types';
import { norm } from '../../matrix/vectors';
import { identityPermutation, inversePermutation } from '../../ordering/permutation';
import type { Preconditioner } from '../preconditioner';
import { freeRows, RowBuilder, transposePattern, type Rows } from '../rows';
import type { Space } from '../space';
import type { SquareMatrix } from '../square-matrix';
import { ColumnFit } from './column-fit';

/** The columns between reports of progress. */
const REPORT_EVERY = 256;

function singular(): SolverError {
  const message = 'spai found that the matrix is singular, so it has no inverse to approximate. Use a direct back-end.';
  return new SolverError(Status.factorization, 'singular-preconditioner', message);
}

/** Where each block starts, with a triangular one as blocks of order 1, which are inverted exactly. */
function finestStarts({ blockStart, triangular }: BlockForm): Int32Array {
  const starts = [0];
  triangular.forEach((isTriangular, block) => {
    const end = blockStart[block + 1];
    for (let start = isTriangular ? blockStart[block] + 1 : end; start <= end; start++) starts.push(start);
  });
  return Int32Array.from(starts);
}

/** The permuted columns, each as a row: their entries within the diagonal blocks, and above them. */
function splitColumns(
  space: Space,
  { n, ptr, col, val }: Rows,
  form: BlockForm,
  starts: Int32Array,
): [within: Rows, above: Rows] {
  const position = inversePermutation(form.rowOrder);
  const [within, above] = [new RowBuilder(n, n, ptr[n], space), new RowBuilder(n, n, 0)];
  for (let at = 0, block = 0; at < n; at++) {
    if (at === starts[block + 1]) block++;
    const j = form.columnOrder[at];
    for (let k = ptr[j]; k < ptr[j + 1]; k++)
      if (val[k] !== 0) (position[col[k]] < starts[block] ? above : within).add(position[col[k]], val[k]);
    within.endRow();
    above.endRow();
  }
  return [within.finish(), above.finish()];
}

/** The columns of the blocks' approximate inverses, and how many miss the tolerance. It uses up `blocks`. */
function invertBlocks(
  space: Space,
  blocks: Rows,
  options: SpaiOptions,
  progress: (fraction: number) => void,
): [Rows, number] {
  const { n, ptr, val } = blocks;
  const norms = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    norms[j] = norm(val.subarray(ptr[j], ptr[j + 1]));
    if (norms[j] === 0) throw singular();
    for (let k = ptr[j]; k < ptr[j + 1]; k++) val[k] /= norms[j];
  }
  const byRows = transposePattern(blocks, space);
  const fitter = new ColumnFit(blocks, byRows, options);
  const inverse = new RowBuilder(n, n, ptr[n]);
  let missed = 0;
  for (let j = 0; j < n; inverse.endRow(), j++) {
    if (j % REPORT_EVERY === 0) progress(j / n);
    const first = inverse.size;
    if (!fitter.fit(j, inverse)) missed++;
    if (inverse.size === first) throw singular();
    for (let k = first; k < inverse.size; k++) inverse.val[k] /= norms[inverse.col[k]];
  }
  freeRows(blocks, space);
  space.free(byRows.ptr, byRows.col);
  return [inverse.finish(), missed];
}

/** `to += sign * column j * from[j]`, for the columns from `first` to `end`. */
function spread(
  { ptr, col, val }: Rows,
  first: number,
  end: number,
  sign: number,
  from: Float64Array,
  to: Float64Array,
): void {
  for (let j = first; j < end; j++) {
    const factor = sign * from[j];
    for (let k = ptr[j], last = ptr[j + 1]; k < last; k++) to[col[k]] += val[k] * factor;
  }
}

/** The transpose of `spread`. */
function collect(
  { ptr, col, val }: Rows,
  first: number,
  end: number,
  sign: number,
  from: Float64Array,
  to: Float64Array,
): void {
  for (let j = first; j < end; j++) {
    let sum = 0;
    for (let k = ptr[j], last = ptr[j + 1]; k < last; k++) sum += val[k] * from[col[k]];
    to[j] += sign * sum;
  }
}

/** Block substitution on the block triangular form, with an approximate inverse of each diagonal block. */
export function approximateInverse(
  { space, columns }: SquareMatrix,
  options: SpaiOptions,
  progress: (fraction: number) => void,
): Preconditioner {
  const { n, ptr, col } = columns;
  const pattern: CompressedPattern = { m: n, n, symmetry: 'general', field: 'real', ptr, row: col };
  const natural = identityPermutation(n);
  const form = options.blockTriangular ? blockTriangularForm(pattern) : asOneBlock(natural, natural, n);
  if (form.deficient) throw singular();
  const starts = finestStarts(form);
  const [within, above] = splitColumns(space, columns, form, starts);
  const [inverse, missed] = invertBlocks(space, within, options, progress);
  const [given, solution] = [new Float64Array(n), new Float64Array(n)];
  const warning = `${missed} of spai's ${n} columns miss its tolerance. If convergence is slow, raise its maxEntries.`;
  return {
    inform: {
      entriesInFactors: inverse.col.length + above.col.length,
      blockTriangular: blockStatistics(pattern, form),
      warnings: missed > 0 ? [warning] : [],
    },
    apply(input, output, transpose) {
      const from = transpose ? form.columnOrder : form.rowOrder;
      const to = transpose ? form.rowOrder : form.columnOrder;
      for (let at = 0; at < n; at++) given[at] = input[from[at]];
      solution.fill(0);
      if (transpose) {
        for (let block = 1; block < starts.length; block++) {
          collect(above, starts[block - 1], starts[block], -1, solution, given);
          collect(inverse, starts[block - 1], starts[block], 1, given, solution);
        }
      } else {
        for (let block = starts.length - 1; block > 0; block--) {
          spread(inverse, starts[block - 1], starts[block], 1, given, solution);
          spread(above, starts[block - 1], starts[block], -1, solution, given);
        }
      }
      for (let at = 0; at < n; at++) output[to[at]] = solution[at];
    },
  };
}
