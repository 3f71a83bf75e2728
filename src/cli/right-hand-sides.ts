import { shown } from '../contract/suggest';
import { multiply, SolverError, Status, toCoordinate } from '../index';
import { DECIMALS, type Decimal } from '../io/cells';
import { readColumns } from '../io/columns';
import { impliedExcess, type ReadLimits } from '../io/limits';
import { allocate } from '../io/storage';
import type { MatrixFile } from '../io/types';
import { ONE, repeated } from '../matrix/entries';
import { MIRROR } from '../matrix/shape';
import { widthOf } from '../matrix/types';
import { UsageError } from './command';
import { inputName, readInput } from './input';

/** The options that name the right-hand sides. */
export const RHS_OPTIONS = { rhs: { type: 'string', pipeable: true }, decimal: { type: 'string' } } as const;

/** The mark of `--decimal`. */
export function decimalFrom({ rhs, decimal }: { rhs?: string; decimal?: string }): Decimal | undefined {
  if (decimal === undefined) return undefined;
  if (rhs === undefined) throw new UsageError('--decimal describes the file of --rhs, but there is none.');
  const mark = DECIMALS.find((name) => name === decimal.toLowerCase());
  if (!mark) throw new UsageError(`--decimal takes point or comma, not ${shown(decimal)}.`);
  return mark;
}

/** What to solve for, and where it came from. */
export interface RightHandSides {
  /** The `--rhs` file, the matrix's own file, or the matrix times a vector of ones. */
  readonly source: 'rhs-file' | 'matrix-file' | 'ones';
  /** Column after column. */
  readonly values: Float64Array;
  /** The number of columns. */
  readonly count: number;
}

/** Every entry of a matrix, column after column, each `width` numbers wide. */
function denseColumns(matrix: MatrixFile, width: number): Float64Array {
  const { m, n, symmetry, field, row, col, val } = toCoordinate(matrix);
  const given = widthOf(field);
  const values = allocate(Float64Array, m * n * width);
  for (let k = 0; k < row.length; k++) {
    for (let part = 0; part < given; part++) {
      const value = val[k * given + part];
      values[(col[k] * m + row[k]) * width + part] += value;
      if (symmetry !== 'general' && row[k] !== col[k])
        values[(row[k] * m + col[k]) * width + part] += MIRROR[symmetry][part] * value;
    }
  }
  return values;
}

async function fromFile(
  path: string,
  { m, field }: MatrixFile,
  limits: ReadLimits,
  decimal?: Decimal,
): Promise<RightHandSides> {
  const given = await readInput((scanner) => readColumns(scanner, { height: m, decimal }), path, limits);
  const unfit = (why: string): SolverError => new SolverError(Status.badInput, 'bad-rhs', `${inputName(path)} ${why}.`);
  const isOneRow = given.m === 1 && given.n === m;
  if (given.m !== m && !isOneRow) throw unfit(`is ${given.m} x ${given.n}, but the matrix has ${m} rows`);
  if (given.n === 0) throw unfit('has no columns');
  if (given.field === 'complex' && field === 'real') {
    throw unfit('is complex, but the matrix is real. Give the real and imaginary parts as two columns');
  }
  const listed = given.type === 'coordinate' ? given.row.length : given.m * given.n;
  const excess = impliedExcess(limits, 'right-hand sides', given.m * given.n, listed);
  if (excess) throw new SolverError(Status.file, 'over-limit', `${inputName(path)}: ${excess}`);
  return { source: 'rhs-file', values: denseColumns(given, widthOf(field)), count: isOneRow ? 1 : given.n };
}

/** The right-hand sides in the file at `path`; without one, the matrix's own; without those, `A` times ones. */
export async function rightHandSides(
  matrix: MatrixFile,
  limits: ReadLimits,
  path?: string,
  decimal?: Decimal,
): Promise<RightHandSides> {
  const { m, n, field, rhs } = matrix;
  if (path !== undefined) return fromFile(path, matrix, limits, decimal);
  if (rhs?.length) return { source: 'matrix-file', values: rhs, count: rhs.length / (m * widthOf(field)) };
  return { source: 'ones', values: multiply(matrix, repeated(ONE[field], n)), count: 1 };
}
