import { Status } from '../index';
import type { OptimizeInform, OptimizeSpecfile, Problem } from '../optimize';
import { inputName } from './input';
import { counted, listed, table, timesText } from './layout';
import type { NamedSolution } from './solution';

const ITEMS_SHOWN = 5;

/** What `optimize` did. With `--json` it is printed as it is. */
export interface OptimizeReport {
  /** The problem, and the seconds that reading it took. */
  readonly problem: Pick<Problem, 'name' | 'sense' | 'm' | 'n'> & {
    file: string;
    quadratic: boolean;
    readTime: number;
  };
  /** What the file of `--spec` asked for. */
  readonly spec?: OptimizeSpecfile & { file: string; section: string };
  /** The objective at the last point. */
  readonly objective: number;
  /** The optimizer's record. */
  readonly inform: OptimizeInform;
  /** The file that the solution went to. */
  readonly output?: string;
}

function problemSize({ m, n }: Pick<Problem, 'm' | 'n'>): string {
  return listed([counted(n, 'variable'), counted(m, 'constraint')]);
}

/** A certificate is shown by its largest entries, which point at the cause. */
function solutionRow(
  { output, inform }: OptimizeReport,
  { certificate, variables, constraints }: NamedSolution,
): string[] {
  const label = certificate ? 'Certificate' : inform.status === Status.ok ? 'Solution' : 'Last point';
  if (output !== undefined) return [label, `written to ${output}`];
  const items = certificate
    ? [...constraints, ...variables]
        .map(({ name, certificate: value = 0 }) => ({ name, value }))
        .filter(({ value }) => value !== 0)
        .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
    : variables;
  const shown = items.slice(0, ITEMS_SHOWN).map(({ name, value }) => `${name} = ${Number(value.toPrecision(6))}`);
  return [label, listed([...shown, items.length > ITEMS_SHOWN && '... (-o FILE saves it all)'])];
}

/** The report as a short table. */
export function optimizeReportText(report: OptimizeReport, solution: NamedSolution): string {
  const { problem, spec, objective, inform } = report;
  const { time, presolved, linearSolver, system, entriesInFactors } = inform;
  const errors = {
    primal: inform.primalInfeasibility,
    dual: inform.dualInfeasibility,
    slackness: inform.complementarySlackness,
  };
  const hasPoint = !solution.certificate && inform.status !== Status.badBounds;
  const kind = problem.quadratic ? `${inform.convex ? '' : 'nonconvex '}quadratic` : 'linear';
  const rows = [
    ['Problem', problem.name ? `${inputName(problem.file)} (${problem.name})` : inputName(problem.file)],
    ['Size', `${problemSize(problem)}, ${kind} objective to ${problem.sense}`],
    ['Presolved', presolved ? problemSize(presolved) : ''],
    ['Method', listed([inform.method, counted(inform.iterations, 'iteration')])],
    [
      'Back-end',
      listed([
        linearSolver,
        system && `${system} form`,
        counted(entriesInFactors, 'entry in the factors', 'entries in the factors'),
      ]),
    ],
    ['Outcome', inform.message],
    ['Objective', hasPoint ? String(Number(objective.toPrecision(12))) : ''],
    [
      'Errors',
      hasPoint ? listed(Object.entries(errors).map(([name, size]) => `${name} ${size.toExponential(1)}`)) : '',
    ],
    ['Time', timesText({ read: problem.readTime, optimize: time.total })],
    solutionRow(report, solution),
    ['Specification', spec ? `${spec.file}, section ${spec.section}` : ''],
    ['Ignored', spec?.ignored.length ? `${counted(spec.ignored.length, 'keyword')}, which --json lists` : ''],
    ...(spec?.warnings ?? []).map((warning) => ['Warning', `${spec?.file}: ${warning}`]),
  ];
  return table(rows.filter(([, text]) => text !== ''));
}
