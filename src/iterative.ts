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
  const name = PRECONDITIONERS.find((known) => known === preconditioner);
  const own = name ? undefined : operatorOf(preconditioner);
  if (typeof A === 'function') {
    if (name && name !== 'none')
      throw badInput('bad-option', `${name} needs the entries of A, which a function does not give.`);
    return answer(checkedIteration(method, b, others, own !== undefined), A, own);
  }
  const matrix = squareMatrix(checkedMatrix(A));
  const { space, rows, isSymmetric } = matrix;
  let built: Preconditioner | undefined;
  try {
    requireArray(b, 'b', rows.m, 'a value for each row');
    if (needsSymmetry(method) && !isSymmetric)
      throw badInput('not-symmetric', `${method} takes symmetric matrices, and this one is not. Use gmres.`);
    // A caller's preconditioner must not see the space's own vectors.
    const requests = checkedIteration(method, b, others, name !== 'none', name && ((index) => space.vector(index)));
    built = name && preconditionerByName(name, method, matrix, WITH_DEFAULTS);
    return answer(requests, space.operatorOf(rows), own ?? built?.apply);
  } finally {
    built?.terminate?.();
    space.release();
  }
}

/** Builds a preconditioner that refuses vectors which do not fit it. Only multigrid goes on using the matrix. */
function checkedPreconditioner(
  A: Matrix,
  build: (matrix: SquareMatrix) => Preconditioner,
  keepsMatrix = false,
): Preconditioner {
  const matrix = squareMatrix(checkedMatrix(A));
  const { n } = matrix.rows;
  let built: Preconditioner | undefined;
  try {
    built = build(matrix);
  } finally {
    if (!built || !keepsMatrix) matrix.space.release();
  }
  const { inform, apply, terminate } = built;
  const fits = (vector: unknown): boolean => vector instanceof Float64Array && vector.length === n;
  return {
    inform,
    apply(input, output, transpose) {
      if (!fits(input) || !fits(output) || input === output)
        throw badInput('wrong-length', `This preconditioner takes two different Float64Arrays of length ${n}.`);
      apply(input, output, transpose);
    },
    terminate() {
      terminate?.();
      matrix.space.release();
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
  return checkedPreconditioner(
    A,
    (matrix) => multigrid(matrix, settings, solversOf(registry), WITH_DEFAULTS.progress),
    true,
  );
}

/** A sparse M that minimizes the Frobenius norm of `A M - I`, on each block of the block triangular form. */
export function spai(A: Matrix, options: Partial<SpaiOptions> = {}): Preconditioner {
  const settings = completed(options, PRECONDITIONER_RULES.spai, 'spai');
  return checkedPreconditioner(A, (matrix) => approximateInverse(matrix, settings, WITH_DEFAULTS.progress));
}

/** Incomplete LU factors, by `ma48` with a drop tolerance. */
export function ilu(A: Matrix, options: Partial<IluOptions> = {}): Preconditioner {
  const settings = completed(options, PRECONDITIONER_RULES.ilu, 'ilu');
  return checkedPreconditioner(A, ({ rows }) => incompleteLu(rows, settings, solversOf()));
}

/** The inverse of the diagonal; for a symmetric matrix, of its sizes. */
export function jacobi(A: Matrix): Preconditioner {
  return checkedPreconditioner(A, inverseDiagonal);
}
