import type { SolveRequest } from '../contract/backend';
import { badInput } from '../contract/error';
import { requireKnownKeys } from '../contract/options';
import { shown } from '../contract/suggest';
import { finiteValues, requireArray } from '../matrix/arrays';
import { widthOf, type CompressedPattern } from '../matrix/types';
import type { Columns } from './refine';
import type { SolveOptions } from './types';

/** The keys of `SolveOptions`. */
export const SOLVE_KEYS = ['nrhs', 'transpose', 'into', 'x0'];

/** Refuses an `into` that shares memory with `b`. */
export function requireApart(into: unknown, b: unknown): void {
  if (
    ArrayBuffer.isView(into) &&
    ArrayBuffer.isView(b) &&
    into.buffer === b.buffer &&
    into.byteOffset < b.byteOffset + b.byteLength &&
    b.byteOffset < into.byteOffset + into.byteLength
  )
    throw badInput('bad-option', 'into overlaps b, which is never written. Give it an array of its own.');
}

function checkRequest({ nrhs = 1, transpose = false }: SolveOptions): SolveRequest {
  if (!Number.isInteger(nrhs) || nrhs < 0)
    throw badInput('bad-option', `nrhs must be a whole number from 0, not ${shown(nrhs)}.`);
  if (typeof transpose !== 'boolean')
    throw badInput('bad-option', `transpose must be true or false, not ${shown(transpose)}.`);
  return { nrhs, transpose };
}

/** Checks vectors for one of the factors of a square matrix, and the options that come with them. */
export function checkVectors(
  { n, field }: CompressedPattern,
  given: ArrayLike<number>,
  name: string,
  options: SolveOptions,
  keys: string[],
): Float64Array {
  requireKnownKeys(options, keys, 'The options');
  const { nrhs } = checkRequest(options);
  return finiteValues(
    requireArray(given, name, n * widthOf(field) * nrhs, `${n} ${field} values times nrhs = ${nrhs}`),
    name,
  );
}

/** Checks the arguments of a solve. */
export function checkColumns({ m, n, field }: CompressedPattern, b: ArrayLike<number>, options: SolveOptions): Columns {
  requireKnownKeys(options, SOLVE_KEYS, "solve's options");
  const { into, x0 } = options;
  const { nrhs, transpose } = checkRequest(options);
  const [equations, unknowns] = transpose ? [n, m] : [m, n];
  const width = widthOf(field);
  const sized = (array: unknown, name: string, rows: number): ArrayLike<number> =>
    requireArray(array, name, rows * width * nrhs, `${rows} ${field} values times nrhs = ${nrhs}`);

  const checked = finiteValues(sized(b, 'b', equations), 'b');
  if (into !== undefined) {
    if (!(into instanceof Float64Array))
      throw badInput('bad-option', `into must be a Float64Array, not ${shown(into)}.`);
    sized(into, 'into', unknowns);
    requireApart(into, b);
  }
  const guess = x0 === undefined ? undefined : finiteValues(sized(x0, 'x0', unknowns), 'x0');
  return { b: checked, x: into ?? new Float64Array(unknowns * width * nrhs), x0: guess, nrhs, transpose };
}
