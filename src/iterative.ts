/**
 * Krylov methods and preconditioners, on matrices or functions.
 * @module sparsolve/iterative
 */
import type { OptionRules } from './contract/control';
import { badInput } from './contract/error';
import type { MakeSolver } from './contract/inner-solver';
import { defaultsOf, requireRecord } from './contract/options';
import {
  AMG_RULES,
  KRYLOV_METHODS,
  PRECONDITIONER_RULES,
  PRECONDITIONERS,
  type AmgOptions,
  type IluOptions,
  type SpaiOptions,
} from './contract/preconditioners';
import { shown } from './contract/suggest';
import { initialize, type Matrix, type Registry, type Solver } from './index';
import { multigrid } from './iterative/amg/multigrid';
import { checkedIteration, completed, type IterationOptions, type IterationResult } from './iterative/arguments';
import { preconditionerByName, type PreconditionerName, type Workshop } from './iterative/by-name';
import { applying, incompleteLu } from './iterative/factors';
import { inverseDiagonal } from './iterative/jacobi';
import { answer, type Operator } from './iterative/krylov/driver';
import { needsSymmetry } from './iterative/krylov/methods';
import type { GmresOptions, IterationRequest } from './iterative/krylov/run';
import type { Preconditioner } from './iterative/preconditioner';
import { multiplyRows } from './iterative/rows';
import { approximateInverse } from './iterative/spai/approximate-inverse';
import { checkedMatrix, squareMatrix, type SquareMatrix } from './iterative/square-matrix';
import { requireArray } from './matrix/arrays';

export type { IterationOptions, IterationResult } from './iterative/arguments';
export type { PreconditionerName } from './iterative/by-name';
export type { Operator } from './iterative/krylov/driver';
export type { GmresOptions, IterationRequest, IterationState } from './iterative/krylov/run';
export type { Preconditioner } from './iterative/preconditioner';

/** The name of a Krylov method. */
export type KrylovMethod = (typeof KRYLOV_METHODS)[number];

/** What a Krylov method may be told. */
export interface KrylovOptions extends IterationOptions {
  /** A name, for that preconditioner with its defaults; one that you built; a factorized solver; or a function. */
  preconditioner?: PreconditionerName | Preconditioner | Solver | Operator;
}

/** What `iterate` may be told. `restart` and `side` are for `gmres` alone. */
export interface IterateOptions extends IterationOptions, Partial<GmresOptions> {
  /** Whether you will answer `precondition` requests. Default `false`. */
  preconditioned?: boolean;
}

const solversOf =
  (registry?: Registry): MakeSolver =>
  (name, control) =>
    initialize(name, { control, registry });

const WITH_DEFAULTS: Workshop = {
  optionsOf: (name) => defaultsOf(PRECONDITIONER_RULES[name] as OptionRules<never>),
  makeSolver: solversOf(),
  progress() {},
};

function operatorOf(given: unknown): Operator {
  if (typeof given === 'function') return given as Operator;
  const { solve, apply } = Object(given) as Partial<Solver & Preconditioner>;
  if (typeof solve === 'function') return applying(given as Solver);
  if (typeof apply === 'function') return apply.bind(given);
  const names = PRECONDITIONERS.map(shown).join(', ');
  throw badInput(
    'bad-option',
    `preconditioner must be ${names}, a preconditioner, a solver or a function, not ${shown(given)}.`,
  );
}

function solveBy(
  method: KrylovMethod,
  A: Matrix | Operator,
  b: ArrayLike<number>,
  options: KrylovOptions,
): IterationResult {
  requireRecord(options as unknown, `${method}'s options`);
  const { preconditioner = 'none', ...others } = options;
  const requests = checkedIteration(method, b, others, preconditioner !== 'none');
  const matrix = typeof A === 'function' ? undefined : squareMatrix(checkedMatrix(A));
  if (matrix) requireArray(b, 'b', matrix.rows.m, 'a value for each row');
  if (matrix && needsSymmetry(method) && !matrix.isSymmetric)
    throw badInput('not-symmetric', `${method} takes symmetric matrices, and this one is not. Use gmres.`);
  const multiply: Operator = matrix ? (input, output) => multiplyRows(matrix.rows, input, output) : (A as Operator);
  if (preconditioner === 'none') return answer(requests, multiply, undefined);

  const name = PRECONDITIONERS.find((known) => known === preconditioner);
  if (!name) return answer(requests, multiply, operatorOf(preconditioner));
  if (!matrix) throw badInput('bad-option', `${name} needs the entries of A, which a function does not give.`);
  const built = preconditionerByName(name, method, matrix, WITH_DEFAULTS)!;
  try {
    return answer(requests, multiply, built.apply);
  } finally {
    built.terminate?.();
  }
}

/** Builds a preconditioner that refuses vectors which do not fit it. */
function guarded(A: Matrix, build: (matrix: SquareMatrix) => Preconditioner): Preconditioner {
  const matrix = squareMatrix(checkedMatrix(A));
  const { n } = matrix.rows;
  const built = build(matrix);
  const fits = (vector: unknown): boolean => vector instanceof Float64Array && vector.length === n;
  return {
    ...built,
    apply(input, output, transpose) {
      if (!fits(input) || !fits(output) || input === output)
        throw badInput('wrong-length', `This preconditioner takes two different Float64Arrays of length ${n}.`);
      built.apply(input, output, transpose);
    },
  };
}

/** Conjugate gradients, for a symmetric positive definite matrix and preconditioner. */
export function cg(A: Matrix | Operator, b: ArrayLike<number>, options: KrylovOptions = {}): IterationResult {
  return solveBy('cg', A, b, options);
}

/** MINRES, for a symmetric matrix and a symmetric positive definite preconditioner. */
export function minres(A: Matrix | Operator, b: ArrayLike<number>, options: KrylovOptions = {}): IterationResult {
  return solveBy('minres', A, b, options);
}

/** Lanczos with Bunch-Kaufman pivots, for a symmetric matrix and a symmetric positive definite preconditioner. */
export function symmbk(A: Matrix | Operator, b: ArrayLike<number>, options: KrylovOptions = {}): IterationResult {
  return solveBy('symmbk', A, b, options);
}

/** Restarted GMRES, for any square matrix. */
export function gmres(
  A: Matrix | Operator,
  b: ArrayLike<number>,
  options: KrylovOptions & Partial<GmresOptions> = {},
): IterationResult {
  return solveBy('gmres', A, b, options);
}

/** BiCGStab, for any square matrix. An iteration takes two products. */
export function bicgstab(A: Matrix | Operator, b: ArrayLike<number>, options: KrylovOptions = {}): IterationResult {
  return solveBy('bicgstab', A, b, options);
}

/** Conjugate gradients squared, for any square matrix. An iteration takes two products. */
export function cgs(A: Matrix | Operator, b: ArrayLike<number>, options: KrylovOptions = {}): IterationResult {
  return solveBy('cgs', A, b, options);
}

/** A method by reverse communication: it yields each product that it needs, and you may take your time over it. */
export function iterate(
  method: KrylovMethod,
  b: ArrayLike<number>,
  options: IterateOptions = {},
): Generator<IterationRequest, IterationResult, void> {
  if (!KRYLOV_METHODS.includes(method))
    throw badInput('bad-option', `The method must be one of ${KRYLOV_METHODS.join(', ')}, not ${shown(method)}.`);
  requireRecord(options as unknown, "iterate's options");
  const { preconditioned = false, ...others } = options;
  if (typeof preconditioned !== 'boolean')
    throw badInput('bad-option', `preconditioned must be true or false, not ${shown(preconditioned)}.`);
  return checkedIteration(method, b, others, preconditioned);
}

/** V-cycles of classical algebraic multigrid. The coarse solver comes from `registry`, by default the built-in one. */
export function amg(A: Matrix, options: Partial<AmgOptions> = {}, registry?: Registry): Preconditioner {
  const settings = completed(options, AMG_RULES, 'amg');
  return guarded(A, (matrix) => multigrid(matrix, settings, solversOf(registry), WITH_DEFAULTS.progress));
}

/** A sparse M that minimizes the Frobenius norm of `A M - I`, on each block of the block triangular form. */
export function spai(A: Matrix, options: Partial<SpaiOptions> = {}): Preconditioner {
  const settings = completed(options, PRECONDITIONER_RULES.spai, 'spai');
  return guarded(A, (matrix) => approximateInverse(matrix, settings, WITH_DEFAULTS.progress));
}

/** Incomplete LU factors, by `ma48` with a drop tolerance. */
export function ilu(A: Matrix, options: Partial<IluOptions> = {}): Preconditioner {
  const settings = completed(options, PRECONDITIONER_RULES.ilu, 'ilu');
  return guarded(A, ({ rows }) => incompleteLu(rows, settings, solversOf()));
}

/** The inverse of the diagonal; for a symmetric matrix, of its sizes. */
export function jacobi(A: Matrix): Preconditioner {
  return guarded(A, inverseDiagonal);
}
