// Keeps the gradients of a working set linearly independent.
import { SolverError } from '../../contract/error';
import { Status } from '../../contract/status';
import { largestMagnitude } from '../../matrix/arrays';
import { probeEntry } from '../../matrix/vectors';
import type { Run } from '../run';
import { addTransposedProduct } from '../sparse';
import type { KktGraph } from './kkt-graph';
import type { WorkingSystem } from './system';

/** A pivot is the square of a gradient's distance from the span of the others. Too wary a guess is mended by a step. */
const DEPENDENT_PIVOT = 1e-11;
/** A gradient whose distance from that span is below this share of the terms that express it lies within it. */
const DEPENDENT_DISTANCE = 1e-11;

/** Lets go the held constraints that no free variable is in. */
export function releaseEmptyRows(graph: KktGraph, held: Int8Array): void {
  for (let k = graph.model.n; k < held.length; k++) {
    if (!held[k]) continue;
    let isUsed = false;
    graph.forEachEntry(k, (j, value) => (isUsed ||= !held[j] && value !== 0));
    if (!isUsed) held[k] = 0;
  }
}

/** Lets go the held constraints that are the zero pivots of `[I A'; A 0]`; all of them, if the back-end cannot tell. */
export function releaseDependentRows(graph: KktGraph, held: Int8Array, run: Run, wariness = 1): void {
  const { n } = graph.model;
  const { matrix, indices } = graph.submatrix(held, 1, false);
  const solver = run.solvers.solverFor('dependencies', run);
  solver.setControl({ relativePivotTolerance: 0.1, zeroPivotTolerance: DEPENDENT_PIVOT * wariness });
  try {
    solver.factorize(matrix);
    for (const at of solver.dependentRows()) if (indices[at] >= n) held[indices[at]] = 0;
  } catch (error) {
    if (!(error instanceof SolverError && error.status === Status.notOffered)) throw error;
    held.fill(0, n);
  }
}

/** Whether the held constraints can be moved each by its own amount, as only independent ones can. */
export function isIndependent(system: WorkingSystem, held: Int8Array): boolean {
  const { n, A } = system.graph.model;
  const gaps = new Float64Array(held.length).map((_, k) => (k >= n && held[k] ? probeEntry(k) : 0));
  const move = new Float64Array(held.length);
  if (system.solve(gaps, move) === Infinity) return false;
  for (let j = 0; j < n; j++)
    for (let at = A.ptr[j]; at < A.ptr[j + 1]; at++) gaps[n + A.row[at]] -= A.val[at] * move[j];
  return gaps.every((gap, k) => !held[k] || Math.abs(gap) < 1e-4) && largestMagnitude(move.subarray(0, n), 1) < 1e11;
}

/** Whether a term's gradient is a combination of those in the working set. */
export function dependsOnWorkingSet(system: WorkingSystem, held: Int8Array, k: number): boolean {
  const { n, A } = system.graph.model;
  const [normal, response] = [new Float64Array(held.length), new Float64Array(held.length)];
  if (k < n) normal[k] = 1;
  else system.graph.forEachEntry(k, (j, value) => (normal[j] = held[j] ? 0 : value));
  system.solve(normal, response);
  const weights = response.subarray(n);
  addTransposedProduct(normal, -1, A, weights);
  const least = DEPENDENT_DISTANCE * (1 + largestMagnitude(weights, 1));
  return normal.every((entry, j) => j >= n || held[j] !== 0 || Math.abs(entry) <= least);
}
