/**
 * Krylov methods and preconditioners, on matrices or functions.
 * @module sparsolve/iterative
 */
import type { OptionRules } from './contract/control';
import { badInput } from './contract/error';
import type { MakeSolver } from './contract/inner-solver';
import { completeOptions, defaultsOf, requireRecord } from './contract/options';
import {
  AMG_RULES,
  KRYLOV_METHODS,
  PRECONDITIONER_RULES,
  type AmgOptions,
  type IluOptions,
  type SpaiOptions,
} from './contract/preconditioners';
import { shown } from './contract/suggest';
import { initialize, type Matrix, type Registry, type Solver } from './index';
import { multigrid } from './iterative/amg/multigrid';
import { checkedIteration, type IterationOptions, type IterationResult } from './iterative/arguments';
import { checkedPreconditioner } from './iterative/checked-preconditioner';
import { incompleteLu } from './iterative/factors';
import { inverseDiagonal } from './iterative/jacobi';
import type { Operator } from './iterative/krylov/driver';
import type { GmresOptions } from './iterative/krylov/gmres';
import type { IterationRequest } from './iterative/krylov/run';
import type { PreconditionerContext, PreconditionerName } from './iterative/named-preconditioners';
import type { Preconditioner } from './iterative/preconditioner';
import { solveBy } from './iterative/solve';
import { approximateInverse } from './iterative/spai/approximate-inverse';

export type { IterationOptions, IterationResult } from './iterative/arguments';
export type { PreconditionerName } from './iterative/named-preconditioners';
export type { Operator } from './iterative/krylov/driver';
export type { GmresOptions } from './iterative/krylov/gmres';
export type { IterationRequest, IterationState } from './iterative/krylov/run';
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

const WITH_DEFAULTS: PreconditionerContext = {
  optionsOf: (name) => defaultsOf(PRECONDITIONER_RULES[name] as OptionRules<never>),
  makeSolver: solversOf(),
  progress() {},
};

/** Conjugate gradients, for a symmetric positive definite matrix and preconditioner. */
export function cg(A: Matrix | Operator, b: ArrayLike<number>, options: KrylovOptions = {}): IterationResult {
  return solveBy('cg', A, b, options, WITH_DEFAULTS);
}

/** MINRES, for a symmetric matrix and a symmetric positive definite preconditioner. */
export function minres(A: Matrix | Operator, b: ArrayLike<number>, options: KrylovOptions = {}): IterationResult {
  return solveBy('minres', A, b, options, WITH_DEFAULTS);
}

/** Lanczos with Bunch-Kaufman pivots, for a symmetric matrix and a symmetric positive definite preconditioner. */
export function symmbk(A: Matrix | Operator, b: ArrayLike<number>, options: KrylovOptions = {}): IterationResult {
  return solveBy('symmbk', A, b, options, WITH_DEFAULTS);
}

/** Restarted GMRES, for any square matrix. */
export function gmres(
  A: Matrix | Operator,
  b: ArrayLike<number>,
  options: KrylovOptions & Partial<GmresOptions> = {},
): IterationResult {
  return solveBy('gmres', A, b, options, WITH_DEFAULTS);
}

/** BiCGStab, for any square matrix. An iteration takes two products. */
export function bicgstab(A: Matrix | Operator, b: ArrayLike<number>, options: KrylovOptions = {}): IterationResult {
  return solveBy('bicgstab', A, b, options, WITH_DEFAULTS);
}

/** Conjugate gradients squared, for any square matrix. An iteration takes two products. */
export function cgs(A: Matrix | Operator, b: ArrayLike<number>, options: KrylovOptions = {}): IterationResult {
  return solveBy('cgs', A, b, options, WITH_DEFAULTS);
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
  const settings = completeOptions(options, AMG_RULES, "amg's options");
  return checkedPreconditioner(
    A,
    (matrix) => multigrid(matrix, settings, solversOf(registry), WITH_DEFAULTS.progress),
    true,
  );
}

/** A sparse M that minimizes the Frobenius norm of `A M - I`, on each block of the block triangular form. */
export function spai(A: Matrix, options: Partial<SpaiOptions> = {}): Preconditioner {
  const settings = completeOptions(options, PRECONDITIONER_RULES.spai, "spai's options");
  return checkedPreconditioner(A, (matrix) => approximateInverse(matrix, settings, WITH_DEFAULTS.progress));
}

/** Incomplete LU factors, by `ma48` with a drop tolerance. */
export function ilu(A: Matrix, options: Partial<IluOptions> = {}): Preconditioner {
  const settings = completeOptions(options, PRECONDITIONER_RULES.ilu, "ilu's options");
  return checkedPreconditioner(A, ({ rows }) => incompleteLu(rows, settings, solversOf()));
}

/** The inverse of the diagonal; for a symmetric matrix, of its sizes. */
export function jacobi(A: Matrix): Preconditioner {
  return checkedPreconditioner(A, inverseDiagonal);
}
