// Checks a caller's problem, and makes a model of it.
import { badInput, SolverError } from '../contract/error';
import { requireKnownKeys } from '../contract/options';
import { shown } from '../contract/suggest';
import { finiteValues, requireArray } from '../matrix/arrays';
import { compressed } from '../matrix/structure';
import { findAsymmetry, fold, foldValues, unfolded } from '../matrix/symmetry';
import type { CompressedMatrix, Matrix } from '../matrix/types';
import type { Model } from './model';
import { emptyMatrix, plain, type Sparse } from './sparse';
import type { Problem } from './types';

/** How bounds are read. */
export interface BoundRules {
  readonly infinity: number;
  readonly identicalBoundsTol: number;
}

const KEYS = 'n m H g f A cl cu xl xu sense name variableNames constraintNames'.split(' ');

function count(value: unknown, name: string): number {
  if (Number.isInteger(value) && (value as number) >= 0 && (value as number) < 2 ** 31) return value as number;
  throw badInput('bad-problem', `${name} must be a whole number from 0, not ${shown(value)}.`);
}

/** A checked real matrix, whose errors name it. */
export function realMatrix(given: Matrix, name: string): CompressedMatrix {
  let matrix: CompressedMatrix;
  try {
    matrix = compressed(given);
  } catch (error) {
    throw error instanceof SolverError ? new SolverError(error.status, error.code, `${name}: ${error.message}`) : error;
  }
  if (matrix.field !== 'real') throw badInput('bad-problem', `${name} must be real.`);
  return matrix;
}

function requireShape({ m, n }: CompressedMatrix, name: string, rows: number, columns: number): void {
  if (m !== rows || n !== columns)
    throw badInput('bad-problem', `${name} is ${m} x ${n}, but the problem needs ${rows} x ${columns}.`);
}

function hessian(given: Matrix, n: number): Sparse {
  const H = realMatrix(given, 'H');
  requireShape(H, 'H', n, n);
  if (H.symmetry === 'skew-symmetric') throw badInput('not-symmetric', 'H must be symmetric, not skew-symmetric.');
  if (H.symmetry !== 'general') return unfolded(H);
  const folding = fold(H);
  const [i, j] = findAsymmetry(folding, H.val, 'symmetric')?.map((index) => index + (given.indexBase ?? 0)) ?? [];
  if (i !== undefined) {
    throw badInput(
      'not-symmetric',
      `H must be symmetric, but entry (${i}, ${j}) differs from (${j}, ${i}). ` +
        "If one triangle stands for both, set symmetry: 'symmetric'.",
    );
  }
  const lower = { ...folding.pattern, val: new Float64Array(folding.pattern.row.length) };
  foldValues(folding, H.val, lower);
  return unfolded(lower);
}

function bound(given: unknown, name: string, length: number, absent: number, infinity: number): Float64Array {
  const values = new Float64Array(length).fill(absent);
  if (given === undefined) return values;
  const array = requireArray(
    given,
    name,
    length,
    name[0] === 'x' ? 'one for each variable' : 'one for each constraint',
  );
  for (let k = 0; k < length; k++) {
    const value = array[k];
    if (typeof value !== 'number' || Number.isNaN(value))
      throw badInput('bad-bound', `${name}[${k}] is ${shown(value)}, not a number. For no bound, give ${absent}.`);
    values[k] = Math.abs(value) >= infinity ? value * Infinity : value;
  }
  return values;
}

/** The lower and upper bounds on `x` or `c`. */
export function boundsOf(
  [givenLower, givenUpper]: unknown[],
  letter: 'x' | 'c',
  length: number,
  { infinity, identicalBoundsTol }: BoundRules,
): [lower: Float64Array, upper: Float64Array] {
  const lower = bound(givenLower, `${letter}l`, length, -Infinity, infinity);
  const upper = bound(givenUpper, `${letter}u`, length, Infinity, infinity);
  for (let k = 0; k < length; k++) {
    const width = upper[k] - lower[k];
    if (Number.isFinite(width) && Math.abs(width) <= identicalBoundsTol * Math.max(1, Math.abs(lower[k])))
      upper[k] = lower[k] += width / 2;
  }
  return [lower, upper];
}

/** 1 to minimize and -1 to maximize: the factor between a problem's objective and multipliers and its model's. */
export function signOf({ sense = 'minimize' }: Problem): 1 | -1 {
  if (sense === 'minimize' || sense === 'maximize') return sense === 'minimize' ? 1 : -1;
  throw badInput('bad-problem', `sense must be 'minimize' or 'maximize', not ${shown(sense)}.`);
}

/** Checks a problem. Crossed bounds are left for the caller to report. */
export function modelOf(problem: Problem, rules: BoundRules): Model {
  requireKnownKeys(problem, KEYS, 'The problem');
  const sign = signOf(problem);
  const n = count(problem.n, 'n');
  const given = problem.A === undefined ? undefined : realMatrix(problem.A, 'A');
  const m = count(problem.m ?? given?.m ?? 0, 'm');
  if (given) requireShape(given, 'A', m, n);
  else if (m > 0) throw badInput('bad-problem', `m is ${m}, but the problem has no A.`);
  const { f = 0 } = problem;
  if (!Number.isFinite(f)) throw badInput('not-finite', `f is ${shown(f)}, not a finite number.`);
  const g = problem.g === undefined ? undefined : requireArray(problem.g, 'g', n, 'one for each variable');
  const H = problem.H === undefined ? emptyMatrix(n, n) : hessian(problem.H, n);
  const [cl, cu] = boundsOf([problem.cl, problem.cu], 'c', m, rules);
  const [xl, xu] = boundsOf([problem.xl, problem.xu], 'x', n, rules);
  return {
    n,
    m,
    H: plain(sign > 0 ? H : { ...H, val: H.val.map((value) => -value) }),
    g: g ? finiteValues(g, 'g').map((value) => sign * value) : new Float64Array(n),
    f: sign * f,
    A: given ? plain(unfolded(given)) : emptyMatrix(m, n),
    cl,
    cu,
    xl,
    xu,
  };
}
