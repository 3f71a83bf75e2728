// sparsolve compare
import { CONTROL_RULES } from '../../contract/control-rules';
import { defaultsOf } from '../../contract/options';
import { initialize, multiply, type Control, type MatrixFile } from '../../index';
import { widthOf } from '../../matrix/types';
import { parseArguments, type Command, type Session, type Shortfall } from '../command';
import { controlFrom, solverFrom } from '../control';
import { inputMatrix, LIMIT_OPTION, limitsFrom, matrixArgument } from '../input';
import { assemble, valueSymmetry } from '../inspect/facts';
import { runJob, timeLimitFrom } from '../jobs/parent';
import { decimalFrom, RHS_OPTIONS, rightHandSides } from '../right-hand-sides';
import { entrantsFrom, obstacleTo } from './entrants';
import { byRank, compareReportText, winnerOf, type CompareReport, type Ranked, type Unranked } from './report';
import type { Measurement, Trial } from './trial';

const USUAL_SECONDS = 20;
const REPEAT_SECONDS = 0.5;

const OPTIONS = {
  ...LIMIT_OPTION,
  ...RHS_OPTIONS,
  solver: { type: 'string' },
  'time-limit': { type: 'string' },
  set: { type: 'string', multiple: true },
  json: { type: 'boolean' },
} as const;

const HELP = `  MATRIX                A matrix file, or - for standard input
  --solver NAMES        The back-ends to compare, such as ma57,ma97,auto. By default all that suit
  --time-limit SECONDS  For each back-end. By default ${USUAL_SECONDS}
  --set key=value       A control for all, or as BACKEND.key=value an option of one. May be repeated
  --rhs FILE            The right-hand sides, as for solve. By default A times a random vector
  --decimal MARK        point or comma, where that file leaves it in doubt
  --limit key=value     A limit on the files read, such as maxOrder=1e9. May be repeated
  --json                Print the report as JSON

  sparsolve compare stiffness.mtx
  sparsolve compare kkt.rsa.gz --solver ma57,ma97,mumps --set ordering=nd --time-limit 120`;

/** The same on every run. A vector of ones is often nearly an eigenvector, which would flatter the iterations. */
function randomImage(matrix: MatrixFile): { values: Float64Array; count: number } {
  let state = 1;
  const x = new Float64Array(matrix.n * widthOf(matrix.field)).map(() => {
    state = (state * 48271) % 2147483647;
    return state / 2 ** 30 - 1;
  });
  return { values: multiply(matrix, x), count: 1 };
}

function rankedFrom(solver: string, measurement: Measurement, control: Control): Ranked {
  const { time, entriesInFactors, entries, backwardError } = measurement.inform;
  const fill = entriesInFactors && entries ? entriesInFactors / entries : undefined;
  const tolerance = control.backwardErrorTolerance ?? defaultsOf(CONTROL_RULES).backwardErrorTolerance;
  const accurate = (backwardError ?? Infinity) <= tolerance;
  return { solver, time: time.total, fill, backwardError, accurate, ...measurement };
}

async function run(args: string[], { bar }: Session): Promise<string | Shortfall> {
  const { values, positionals } = parseArguments(args, OPTIONS);
  const limits = limitsFrom(values);
  const file = matrixArgument('compare', positionals, values.rhs);
  const seconds = timeLimitFrom(values['time-limit'], USUAL_SECONDS);
  const decimal = decimalFrom(values);
  const control = controlFrom(values.set ?? []);
  // So that a wrong name or control shows before a long read.
  const entrants = entrantsFrom(values.solver === undefined ? undefined : [solverFrom(values.solver)!].flat());
  initialize('ma27', { control }).terminate();

  const matrix = await inputMatrix(file, bar, limits);
  const { summary, assembled } = assemble(file, matrix);
  const symmetry = valueSymmetry(assembled);
  const { values: b, count } = values.rhs
    ? await rightHandSides(matrix, limits, values.rhs, decimal)
    : randomImage(matrix);

  const ranked: Ranked[] = [];
  const unranked: Unranked[] = [];
  const runners = entrants.filter((entrant) => {
    const reason = obstacleTo(entrant, assembled, symmetry, seconds);
    if (reason) unranked.push({ solver: entrant.name, outcome: 'skipped', reason });
    return !reason;
  });
  // A child's files go to its own temporary folder, which is made in the folder that was asked for.
  const { outOfCoreDirectory: folder, ...shared } = control;
  const repeatWithin = Math.min(REPEAT_SECONDS, seconds / 4);
  for (const [turn, { name: solver }] of runners.entries()) {
    const label = `${solver} (${turn + 1} of ${runners.length})`;
    bar.show(label, turn / runners.length);
    const trial: Trial = { solver, matrix, b, nrhs: count, control: shared, repeatWithin };
    const end = await runJob<Measurement>('trial', trial, {
      seconds,
      folder,
      onProgress: (phase, part) => bar.show(`${label}: ${phase} ${Math.floor(100 * part)}%`, turn / runners.length),
      onInterrupt: () => bar.clear(),
    });
    if (end.outcome === 'done') ranked.push(rankedFrom(solver, end.output, control));
    else unranked.push({ solver, ...end });
  }
  ranked.sort(byRank);

  const report: CompareReport = {
    matrix: summary,
    rhs: { source: values.rhs ? 'rhs-file' : 'random', count, file: values.rhs },
    timeLimit: seconds,
    ranked,
    unranked,
    winner: ranked[0] && winnerOf(ranked[0].solver, values.set ?? [], control),
  };
  const text = values.json ? JSON.stringify(report) : compareReportText(report);
  return report.winner ? text : { report: text, reason: 'No back-end solved the system.' };
}

/** Ranks the back-ends on one matrix. */
export const compareCommand: Command = {
  usage: 'MATRIX [--solver NAMES] [--time-limit SECONDS] [--set key=value] [--rhs FILE] [--json]',
  summary: 'Run every back-end that suits a matrix, and rank them',
  help: HELP,
  run,
};
