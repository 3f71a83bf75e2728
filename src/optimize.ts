/**
 * Linear and quadratic programs and bounded least squares, on any back-end.
 * @module sparsolve/optimize
 */
import { requireKnownKeys } from './contract/options';
import { initialize } from './index';
import { solveLeastSquares, type LeastSquaresProblem, type LeastSquaresResult } from './optimize/least-squares';
import { Workbench, type OptimizeOnceOptions, type OptimizeOptions, type Optimizer } from './optimize/optimizer';
import type { OptimizeResult, Problem } from './optimize/types';

export type { OptimizeControl } from './optimize/control';
export type { ReadProblemOptions } from './optimize/mps/options';
export { parseProblem, readProblem } from './optimize/mps/read';
export type { LeastSquaresProblem, LeastSquaresResult } from './optimize/least-squares';
export type { OptimizeOnceOptions, OptimizeOptions, Optimizer } from './optimize/optimizer';
export type { PresolveControl } from './optimize/presolve/control';
export type { PresolveCounts, PresolveInform } from './optimize/presolve/inform';
export { presolve, type PresolveOptions, type PresolveResult, type RestoredPoint } from './optimize/presolve/presolve';
export { readOptimizeSpecfile, type OptimizeSpecfile } from './optimize/specfile/read';
export type * from './optimize/types';
export type { QpaControl, QpcControl } from './optimize/working-set/control';

/** An optimizer for a sequence of problems, which keeps its analyses while their structure stays the same. */
export function createOptimizer(options: OptimizeOptions = {}): Optimizer {
  return new Workbench(options, initialize);
}

/** Solves a linear or quadratic program. Infeasible, unbounded and limit-reached are outcomes in `inform.status`. */
export function optimize(problem: Problem, options: OptimizeOnceOptions = {}): OptimizeResult {
  requireKnownKeys(options, ['method', 'control', 'registry', 'start'], "optimize's options");
  const { start, ...others } = options;
  const optimizer = createOptimizer(others);
  try {
    return optimizer.optimize(problem, start);
  } finally {
    optimizer.terminate();
  }
}

/** Solves a weighted, regularized least-squares problem with bounds, without forming `A'A`. */
export function leastSquares(
  problem: LeastSquaresProblem,
  options: Omit<OptimizeOptions, 'method'> = {},
): LeastSquaresResult {
  requireKnownKeys(options, ['control', 'registry'], "leastSquares's options");
  const workbench = new Workbench(options, initialize);
  try {
    return workbench.running((run) => solveLeastSquares(problem, run));
  } finally {
    workbench.terminate();
  }
}
