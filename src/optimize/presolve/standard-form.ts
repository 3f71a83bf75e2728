// Gathers what is left of the problem, ordered by the kinds of its bounds.
import { countsToStarts } from '../../matrix/arrays';
import type { Model } from '../model';
import { plain, transposed, type Sparse } from '../sparse';
import { END, type Lines } from './linked-matrix';
import type { Workspace } from './workspace';

/** Free, non-negative, bounded below, on both sides, above, and non-positive. */
function variableKind(lower: number, upper: number): number {
  if (upper === Infinity) return lower === -Infinity ? 0 : lower === 0 ? 1 : 2;
  return lower > -Infinity ? 3 : upper === 0 ? 5 : 4;
}

/** Equations, then bounded below, on both sides, and above. */
function constraintKind(lower: number, upper: number): number {
  return lower === upper ? 0 : upper === Infinity ? 1 : lower > -Infinity ? 2 : 3;
}

function survivorsByKind({ count, isRemoved }: Lines, kinds: number, kindOf: (line: number) => number): Int32Array {
  const starts = new Int32Array(kinds + 1);
  for (let line = 0; line < count; line++) if (!isRemoved[line]) starts[kindOf(line) + 1]++;
  const order = new Int32Array(countsToStarts(starts)[kinds]);
  for (let line = 0; line < count; line++) if (!isRemoved[line]) order[starts[kindOf(line)]++] = line;
  return order;
}

function gather(values: Float64Array, order: Int32Array): Float64Array {
  const gathered = new Float64Array(order.length);
  for (let k = 0; k < order.length; k++) gathered[k] = values[order[k]];
  return gathered;
}

// Each matrix is gathered by rows and then transposed, which sorts its columns.
function constraintMatrix({ A, rows }: Workspace, constraints: Int32Array, place: Int32Array, n: number): Sparse {
  const ptr = new Int32Array(constraints.length + 1);
  const [row, val] = [new Int32Array(A.entries), new Float64Array(A.entries)];
  for (let i = 0, at = 0; i < constraints.length; ptr[++i] = at) {
    for (let e = rows.first[constraints[i]]; e !== END; e = rows.next[e], at++) {
      row[at] = place[rows.across[e]];
      val[at] = A.value[e];
    }
  }
  return plain(transposed({ m: n, n: constraints.length, ptr, row, val }));
}

function hessian(H: Sparse, variables: Int32Array, place: Int32Array): Sparse {
  const n = variables.length;
  const [ptr, row, val] = [new Int32Array(n + 1), new Int32Array(H.row.length), new Float64Array(H.row.length)];
  for (let j = 0, at = 0; j < n; ptr[++j] = at) {
    for (let k = H.ptr[variables[j]]; k < H.ptr[variables[j] + 1]; k++) {
      if (place[H.row[k]] === END || H.val[k] === 0) continue;
      row[at] = place[H.row[k]];
      val[at++] = H.val[k];
    }
  }
  return plain(transposed({ m: n, n, ptr, row: row.subarray(0, ptr[n]), val }));
}

/** A reduced model, with the original number of each of its variables and constraints. */
export interface StandardForm {
  readonly model: Model;
  readonly variables: Int32Array;
  readonly constraints: Int32Array;
}

/** Within each kind of variable, those on the diagonal of `H` come first; otherwise the given order is kept. */
export function standardForm(work: Workspace): StandardForm {
  const { xl, xu, cl, cu, curvature } = work;
  const variables = survivorsByKind(work.columns, 12, (j) => 2 * variableKind(xl[j], xu[j]) + +(curvature[j] === 0));
  const constraints = survivorsByKind(work.rows, 4, (i) => constraintKind(cl[i], cu[i]));
  const place = new Int32Array(work.model.n).fill(END);
  for (let j = 0; j < variables.length; j++) place[variables[j]] = j;
  const model: Model = {
    n: variables.length,
    m: constraints.length,
    H: hessian(work.model.H, variables, place),
    g: gather(work.g, variables),
    f: work.f,
    A: constraintMatrix(work, constraints, place, variables.length),
    cl: gather(cl, constraints),
    cu: gather(cu, constraints),
    xl: gather(xl, variables),
    xu: gather(xu, variables),
  };
  return { model, variables, constraints };
}
