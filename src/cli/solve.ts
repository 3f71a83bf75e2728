// sparsolve solve
import { initialize, writeMatrix, type Control, type Solver } from '../index';
import { parseArguments, type Command, type Session } from './command';
import { controlFrom, solverFrom } from './control';
import { inputMatrix, LIMIT_OPTION, limitsFrom, matrixArgument } from './input';
import { checkOutput } from './output';
import { decimalFrom, RHS_OPTIONS, rightHandSides } from './right-hand-sides';
import { solveReportText, type SolveReport } from './solve-report';
import { openSpec, type Spec } from './spec';

const OPTIONS = {
  ...LIMIT_OPTION,
  ...RHS_OPTIONS,
  solver: { type: 'string' },
  set: { type: 'string', multiple: true },
  spec: { type: 'string' },
  output: { type: 'string', short: 'o' },
  json: { type: 'boolean' },
} as const;

const HELP = `  MATRIX             A Matrix Market, Harwell-Boeing or Rutherford-Boeing file, gzipped or not;
                     or - for standard input
  --rhs FILE         The right-hand sides: Matrix Market, plain columns or CSV; or - for standard input.
                     By default the matrix file's own, or else A times ones
  --decimal MARK     point or comma, where that file leaves it in doubt
  --solver NAME      A back-end, or several to try in turn: potr,ma57. By default auto
  --set key=value    A control, or as BACKEND.key=value a back-end's own option. May be repeated
  --spec FILE        A GALAHAD specification file: its SLS section for a symmetric matrix,
                     or else its ULS section. --solver and --set win over it
  -o, --output FILE  Save the solution as Matrix Market, gzipped if FILE ends in .gz
  --limit key=value  A limit on the files read, such as maxOrder=1e9. May be repeated
  --json             Print the report as JSON, with the solution unless -o saves it

  sparsolve solve stiffness.mtx --rhs loads.txt -o displacements.mtx
  xzcat circuit.mtx.xz | sparsolve solve - --rhs currents.csv --decimal comma
  sparsolve solve kkt.rsa.gz --solver ma57 --set scaling=one-norm --set relativePivotTolerance=0.1`;

/** The command line wins over the specification file. */
function solverFor(list: string | undefined, control: Control, spec?: Spec): Solver {
  const solver = initialize(solverFrom(list ?? spec?.solver), { control: spec?.control });
  solver.setControl(control);
  return solver;
}

async function run(args: string[], { bar }: Session): Promise<string> {
  const { values, positionals } = parseArguments(args, OPTIONS);
  const limits = limitsFrom(values);
  const file = matrixArgument('solve', positionals, values.rhs);
  const decimal = decimalFrom(values);
  const { output } = values;
  if (output !== undefined) checkOutput(output, [file, values.rhs, values.spec]);

  const control = controlFrom(values.set ?? []);
  const specFor = values.spec === undefined ? undefined : await openSpec(values.spec);
  // Made at once, so that a wrong name or control shows before a long read.
  let solver = solverFor(values.solver, control);
  try {
    const started = performance.now();
    const matrix = await inputMatrix(file, bar, limits);
    const readTime = (performance.now() - started) / 1000;
    const spec = specFor?.(matrix.symmetry);
    if (spec) {
      solver.terminate();
      solver = solverFor(values.solver, control, spec);
    }
    const { source, count, values: b } = await rightHandSides(matrix, limits, values.rhs, decimal);
    if (bar.isLive) solver.setControl({ onProgress: ({ phase, fraction }) => bar.show(phase, fraction) });
    solver.factorize(matrix);
    const x = solver.solve(b, { nrhs: count });
    bar.clear();

    const { m, n, field, symmetry } = matrix;
    if (output !== undefined) await writeMatrix(output, { type: 'dense_by_columns', m: n, n: count, field, val: x });
    const report: SolveReport = {
      matrix: { file, m, n, field, symmetry, readTime },
      rhs: { source, count, file: values.rhs },
      spec,
      inform: solver.inform,
      output,
    };
    if (!values.json) return solveReportText(report, x);
    return JSON.stringify(output === undefined ? { ...report, x: Array.from(x) } : report);
  } finally {
    solver.terminate();
  }
}

/** Solves the system in a file. */
export const solveCommand: Command = {
  usage: 'MATRIX [--rhs FILE] [--solver NAME] [--set key=value] [--spec FILE] [-o x.mtx] [--json]',
  summary: 'Solve A x = b for the matrix in a file, and report how it went',
  help: HELP,
  run,
};
