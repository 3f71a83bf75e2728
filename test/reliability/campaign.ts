// Runs random systems through the direct back-ends, and judges every outcome.
import { unflattened } from './dense';
import { AUTO, draw } from './draw';
import { backwardError } from './exact';

/** The default tolerance, and room for the rounding of the library's own residual. */
export const TOLERANCE = 1.001e-10;
const FORWARD_TOLERANCE = 1e-7;
const BAD_INPUT = -3;
const BACKEND_FAULT = -50;

/** Scales beyond 2^30 either way can hide a pivot from any one choice of scaling, so the rank is no longer sure. */
const isWellDetermined = ({ isRisky }, { known, spread }) => known !== undefined && !isRisky && spread <= 30;

function faultOfFacts(solver, { shape: { m, n, field, symmetry } }, { known }) {
  const { rank = n, negativeEigenvalues } = solver.inform;
  if (rank !== known.rank) return `rank ${rank}, not ${known.rank}`;
  const hasInertia = symmetry === (field === 'real' ? 'symmetric' : 'hermitian');
  if (hasInertia && (negativeEigenvalues ?? known.negative) !== known.negative)
    return `inertia ${negativeEigenvalues}, not ${known.negative}`;
  if (m !== n) return undefined;
  const { sign, logAbs, phase } = solver.determinant();
  const isRight =
    rank < n
      ? sign === 0
      : Math.abs(logAbs - known.logAbs) < 1e-7 &&
        Math.abs((phase === undefined ? sign : Math.cos(phase)) - known.sign) < 1e-7;
  return isRight ? undefined : `determinant ${sign} exp(${logAbs}), not ${known.sign} exp(${known.logAbs})`;
}

function faultOfSolution(x, { warnings }, trial, system) {
  const { operator, B, X, known, unknownScale } = system;
  const found = unflattened(x, B.m, operator.n, trial.shape.field);
  const error = backwardError(operator, found, B);
  if (!(error <= TOLERANCE)) return `backward error ${error}`;
  if (!isWellDetermined(trial, system)) return undefined;
  if (!X)
    return known.rank < operator.m && !warnings.some((line) => line.includes('no correct digit'))
      ? 'answered an inconsistent system'
      : undefined;
  if (known.rank < operator.n) return undefined;
  const isFar = (_, k) =>
    Math.hypot(found.re[k] - X.re[k], found.im[k] - X.im[k]) * unknownScale[k % X.n] > FORWARD_TOLERANCE;
  return X.re.some(isFar) ? 'far from the solution' : undefined;
}

/** Whether the system is well conditioned, has a solution, and is of a kind that the back-end takes. */
function mustBeSolved(trial, system) {
  if (!isWellDetermined(trial, system)) return false;
  if (trial.backend.capabilities.matrices === 'definite' && !trial.shape.isDefinite) return false;
  return system.X !== undefined || system.known.rank === system.operator.m;
}

/** The status, 0 if solved; any `fault` in the answer or refusal; and any `misreport` of rank, inertia or determinant. */
function attempt({ SolverError }, solver, trial, system, byValues) {
  let misreport;
  try {
    solver.factorize(byValues ? system.matrix.val : system.matrix);
    if (isWellDetermined(trial, system)) misreport = faultOfFacts(solver, trial, system);
    const x = solver.solve(system.b, system.options);
    return { status: 0, misreport, fault: faultOfSolution(x, solver.inform, trial, system) };
  } catch (error) {
    // The one bad input drawn here is a pivotControl for symmetric matrices with another matrix.
    const isDrawn = trial.control.pivotControl && error.code === 'not-symmetric';
    const isMisplaced = error.status === BACKEND_FAULT || (error.status === BAD_INPUT && !isDrawn);
    const isFair = error instanceof SolverError && !isMisplaced && !mustBeSolved(trial, system);
    return { status: error.status, misreport, fault: isFair ? undefined : `refused: ${error.message}` };
  }
}

/** For an answer with a singular or rectangular matrix: how b was made, and whether a contradiction was warned of. */
function doubtOf({ rank, warnings }, { shape: { m, n } }, { X }) {
  if (m === n && (rank ?? n) === n) return undefined;
  return { isProduct: X !== undefined, isWarned: warnings.some((line) => line.includes('may have no solution')) };
}

export const builtIn = ({ solvers }) => [
  AUTO,
  ...solvers().filter(({ available, capabilities }) => available && !capabilities.native),
];

/** Yields the outcomes of `count` systems, drawn from the seeds that start at `firstSeed`. */
export function* campaign(sparsolve, count, firstSeed = 0) {
  const backends = builtIn(sparsolve).filter(({ capabilities }) => !capabilities.iterative);
  for (let seed = firstSeed; count > 0; seed++) {
    const trial = draw(seed, backends);
    const { name } = trial.backend;
    const solver = sparsolve.initialize(name, { control: trial.control, fallback: false });
    let byValues = false;
    for (const system of trial.systems.slice(0, count)) {
      const outcome = attempt(sparsolve, solver, trial, system, byValues);
      byValues = outcome.status === 0 && seed % 3 > 0;
      count--;
      const doubt = outcome.status === 0 ? doubtOf(solver.inform, trial, system) : undefined;
      const isTame = !trial.isRisky && system.spread <= 30 && system.family !== 'wild';
      yield { name, seed, hasFacts: isWellDetermined(trial, system), isTame, doubt, ...outcome };
    }
    solver.terminate();
  }
}
