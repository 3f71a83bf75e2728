import type { Field, Inform, Symmetry } from '../index';
import { widthOf } from '../matrix/types';
import { inputName } from './input';
import { counted, grouped, listed, sizeText, table, timesText } from './layout';
import type { RightHandSides } from './right-hand-sides';
import type { Spec } from './spec';

const VALUES_SHOWN = 5;

/** What `solve` did. With `--json` it is printed as it is. */
export interface SolveReport {
  /** The matrix, and the seconds that reading it took. */
  readonly matrix: { file: string; m: number; n: number; field: Field; symmetry: Symmetry; readTime: number };
  /** The right-hand sides. */
  readonly rhs: Pick<RightHandSides, 'source' | 'count'> & { file?: string };
  /** What the file of `--spec` asked for. */
  readonly spec?: Spec;
  /** The solver's record. */
  readonly inform: Inform;
  /** The file that the solution went to. */
  readonly output?: string;
}

function rhsText({ source, count, file }: SolveReport['rhs']): string {
  if (source === 'ones') return 'A times ones, since none was given';
  return `${counted(count, 'column')} from ${file ? inputName(file) : "the matrix's own file"}`;
}

function factorsText({ entriesInFactors, entries, ordering, twoByTwoPivots, delayedPivots }: Inform): string {
  const fill = entriesInFactors && entries ? `fill ${(entriesInFactors / entries).toFixed(2)}` : undefined;
  return listed([
    counted(entriesInFactors, 'entry', 'entries'),
    fill,
    ordering && `${ordering} ordering`,
    counted(twoByTwoPivots || undefined, 'two-by-two pivot'),
    counted(delayedPivots || undefined, 'delayed pivot'),
  ]);
}

function preconditionerText({ preconditioner, levels, operatorComplexity }: Inform): string {
  const complexity = operatorComplexity && `operator complexity ${operatorComplexity.toFixed(2)}`;
  return listed([preconditioner, counted(levels?.length, 'level'), complexity || undefined]);
}

function inertiaText(n: number, { negativeEigenvalues: negative, rank = n }: Inform): string {
  if (negative === undefined) return '';
  return `${grouped(rank - negative)} positive, ${grouped(negative)} negative, ${grouped(n - rank)} zero`;
}

function solutionText({ matrix, output }: SolveReport, x: Float64Array): string {
  if (output !== undefined) return `written to ${output}`;
  const width = widthOf(matrix.field);
  const short = (value: number): number => Number(value.toPrecision(6));
  const values = Array.from({ length: Math.min(VALUES_SHOWN, matrix.n) }, (_, k) => {
    if (width === 1) return String(short(x[k]));
    return `${short(x[2 * k])}${x[2 * k + 1] < 0 ? '' : '+'}${short(x[2 * k + 1])}i`;
  });
  return listed([...values, x.length > values.length * width && '... (-o FILE saves it all)']);
}

function specRows({ file, section, ignored, warnings }: Spec): string[][] {
  return [
    ['Specification', `${file}, section ${section}`],
    ['Ignored', listed(ignored)],
    ...warnings.map((warning) => ['Warning', `${file}: ${warning}`]),
  ];
}

/** The report as a short table. What the back-end does not tell is left out. */
export function solveReportText(report: SolveReport, x: Float64Array): string {
  const { matrix, rhs, inform } = report;
  const { m, n } = matrix;
  const { time, backwardError, rank } = inform;
  const why = [inform.selectionReason, inform.fallbackReason].filter(Boolean).join('; ') || 'as requested';
  const phases = { read: matrix.readTime, analyse: time.analyse, factorize: time.factorize, solve: time.solve };
  const refinements = counted(inform.iterativeRefinements || undefined, 'refinement step');
  const residual = inform.residualNorm?.toExponential(1);
  const rows = [
    ['Matrix', inputName(matrix.file)],
    ['Size', sizeText({ ...matrix, entries: inform.entries })],
    ['Right-hand side', rhsText(rhs)],
    ['Back-end', `${inform.solver}: ${why}`],
    ['Factors', factorsText(inform)],
    ['Preconditioner', preconditionerText(inform)],
    ['Iterations', listed([inform.iterations?.toString(), residual && `residual ${residual}`])],
    ['Inertia', inertiaText(n, inform)],
    ['Rank', rank !== undefined && rank < Math.max(m, n) ? grouped(rank) : ''],
    ['Backward error', listed([backwardError?.toExponential(1), refinements])],
    ['Time', timesText(phases)],
    ['Solution', solutionText(report, x)],
    ...(report.spec ? specRows(report.spec) : []),
    ...inform.warnings.map((warning) => ['Warning', warning]),
  ];
  return table(rows.filter(([, text]) => text !== ''));
}
