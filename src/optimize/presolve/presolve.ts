// Presolve by itself, on a caller's problem.
import { checkOptions, defaultsOf, requireKnownKeys, requireRecord } from '../../contract/options';
import { Status } from '../../contract/status';
import { finiteValues, requireArray } from '../../matrix/arrays';
import type { Matrix } from '../../matrix/types';
import { dot } from '../../matrix/vectors';
import { OPTIMIZE_RULES } from '../control';
import { crossedBoundsMessage, firstCrossedBounds, type Model } from '../model';
import { modelOf, signOf } from '../problem';
import { product, transposed, type Sparse } from '../sparse';
import type { Point, Problem } from '../types';
import { withSign } from '../vectors';
import { PRESOLVE_RULES, type PresolveControl } from './control';
import type { PresolveInform } from './inform';
import { reductionOf, transform } from './reduce';

/** The options of `presolve`. */
export interface PresolveOptions {
  /** The controls that differ from their defaults. */
  control?: Partial<PresolveControl>;
}

/** A point of the original problem. */
export interface RestoredPoint extends Point {
  /** `Ax`. */
  c: Float64Array;
  /** The objective at `x`. */
  objective: number;
}

/** A reduced problem, and the way back. Whatever the status, they hold the transformations made so far. */
export interface PresolveResult {
  /** The reduced problem, in the standard form. It has the same optimal objective. */
  problem: Problem;
  /** Turns a solution of the reduced problem into one of the original. Without `y` and `z`, only the primal values hold. */
  restore(this: void, solution: { x: ArrayLike<number>; y?: ArrayLike<number>; z?: ArrayLike<number> }): RestoredPoint;
  /** How it went. */
  inform: PresolveInform;
}

function lowerTriangle({ n, ptr, row, val }: Sparse, sign: number): Matrix {
  const starts = new Int32Array(n + 1);
  const kept: number[] = [];
  for (let i = 0; i < n; starts[++i] = kept.length)
    for (let k = ptr[i]; k < ptr[i + 1] && row[k] <= i; k++) kept.push(k);
  const [col, values] = [Int32Array.from(kept, (k) => row[k]), Float64Array.from(kept, (k) => sign * val[k])];
  return { type: 'sparse_by_rows', symmetry: 'symmetric', n, ptr: starts, col, val: values };
}

function problemOf({ n, m, H, g, f, A, cl, cu, xl, xu }: Model, sign: number): Problem {
  const { ptr, row: col, val } = transposed(A);
  return {
    n,
    m,
    ...(H.row.length > 0 && { H: lowerTriangle(H, sign) }),
    g: withSign(sign, g),
    f: sign * f + 0,
    A: { type: 'sparse_by_rows', m, n, ptr, col, val },
    cl,
    cu,
    xl,
    xu,
  };
}

function checkedVector(given: unknown, name: string, length: number): Float64Array {
  const why = `one for each ${name === 'y' ? 'constraint' : 'variable'} of the reduced problem`;
  return finiteValues(requireArray(given, name, length, why), name);
}

/** Simplifies a linear or quadratic program. Crossed bounds, infeasible and unbounded are outcomes in `inform.status`. */
export function presolve(problem: Problem, options: PresolveOptions = {}): PresolveResult {
  requireKnownKeys(options, ['control'], 'The options');
  const control = checkOptions(options.control ?? {}, PRESOLVE_RULES, 'control');
  const checked = modelOf(problem, defaultsOf(OPTIMIZE_RULES));
  // `restore` outlives this call, so it must not share the caller's arrays.
  const original: Model = structuredClone(checked);
  const isCrossed = firstCrossedBounds(original) >= 0;
  const { model, variables, constraints, restore, inform } = reductionOf(transform(original, control, () => isCrossed));
  if (isCrossed) Object.assign(inform, { status: Status.badBounds, message: crossedBoundsMessage(original, problem) });
  const sign = signOf(problem);
  const { sense, name, variableNames, constraintNames } = problem;
  return {
    problem: {
      ...problemOf(model, sign),
      ...(sense && { sense }),
      ...(name !== undefined && { name }),
      ...(variableNames && { variableNames: Array.from(variables, (j) => variableNames[j]) }),
      ...(constraintNames && { constraintNames: Array.from(constraints, (i) => constraintNames[i]) }),
    },
    restore(solution) {
      requireRecord(solution, 'The solution');
      const { x, y, z } = restore({
        x: checkedVector(solution.x, 'x', model.n),
        y: withSign(sign, checkedVector(solution.y ?? new Float64Array(model.m), 'y', model.m)),
        z: withSign(sign, checkedVector(solution.z ?? new Float64Array(model.n), 'z', model.n)),
      });
      const objective = dot(product(original.H, x), x) / 2 + dot(original.g, x) + original.f;
      return {
        x,
        y: withSign(sign, y),
        z: withSign(sign, z),
        c: product(original.A, x),
        objective: sign * objective + 0,
      };
    },
    inform,
  };
}
