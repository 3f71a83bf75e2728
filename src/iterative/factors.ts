import { SolverError } from '../contract/error';
import type { InnerSolver, MakeSolver } from '../contract/inner-solver';
import type { IluOptions } from '../contract/preconditioners';
import { Status } from '../contract/status';
import { hasFiniteSum } from '../matrix/arrays';
import type { Preconditioner } from './preconditioner';
import type { Rows } from './rows';

/** A preconditioner must be the same linear map at every call, and need not be accurate. */
const AS_THEY_ARE = { maxIterativeRefinements: 0, verify: false };

/** Applies a solver's factors. An iteration that has overflowed is left to find that out itself. */
export function applying(solver: Pick<InnerSolver, 'solve'>): Preconditioner['apply'] {
  return (input, output, transpose = false) => {
    if (hasFiniteSum(input)) solver.solve(input, { into: output, transpose });
    else output.fill(NaN);
  };
}

/** The factors of a matrix by a back-end of the registry, and their rank. */
export function factorsBy(
  makeSolver: MakeSolver,
  name: string | readonly string[],
  { n, ptr, col, val }: Rows,
  control: object = {},
): Preconditioner & { rank: number } {
  const solver = makeSolver(name, { ...AS_THEY_ARE, ...control });
  try {
    solver.factorize({ type: 'sparse_by_rows', n, ptr, col, val });
  } catch (error) {
    solver.terminate();
    throw error;
  }
  const { entriesInFactors, rank = n } = solver.inform;
  return {
    inform: { entriesInFactors, warnings: [] },
    rank,
    apply: applying(solver),
    terminate: () => solver.terminate(),
  };
}

/** Incomplete LU factors: ma48's under a drop tolerance, or gls's where ma48 cannot run. */
export function incompleteLu(matrix: Rows, options: IluOptions, makeSolver: MakeSolver): Preconditioner {
  const { rank, ...factors } = factorsBy(makeSolver, ['ma48', 'gls'], matrix, { ma48: options, gls: options });
  if (rank === matrix.n) return factors;
  factors.terminate?.();
  throw new SolverError(
    Status.factorization,
    'singular-preconditioner',
    `The incomplete factors have rank ${rank}, not ${matrix.n}. Lower ilu's dropTolerance, or check that the matrix is not singular.`,
  );
}
