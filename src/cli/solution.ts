// The solution of an optimization, by name.
import type { Certificate, OptimizeResult, Problem } from '../optimize';
import { printable } from '../platform/printable';
import type { OptimizeReport } from './optimize-report';

const STATUSES = ['lower', 'between', 'upper'] as const;
const LINES_IN_CHUNK = 4096;

/** A variable or a constraint. */
export interface Item {
  readonly name: string;
  readonly value: number;
  readonly multiplier: number;
  /** Which bound holds it. */
  readonly status: (typeof STATUSES)[number];
  /** Its weight in a proof of infeasibility, or its part of an unbounded ray. */
  readonly certificate?: number;
}

/** The answer, in the order of the file. */
export interface NamedSolution {
  /** What the items' `certificate` proves, if they have one. */
  readonly certificate?: Certificate['kind'];
  readonly variables: Item[];
  readonly constraints: Item[];
}

/** Joins a result to the names of its problem. */
export function namedSolution(problem: Problem, result: OptimizeResult): NamedSolution {
  const { x, z, xStatus, c, y, cStatus, certificate: proof } = result;
  const items = (
    names: readonly string[] = [],
    values: Float64Array,
    multipliers: Float64Array,
    sides: Int8Array,
    weights?: Float64Array,
  ): Item[] =>
    names.map((name, k) => ({
      name,
      value: values[k],
      multiplier: multipliers[k],
      status: STATUSES[sides[k] + 1],
      certificate: weights?.[k],
    }));
  const [ofVariables, ofConstraints] = proof?.kind === 'infeasible' ? [proof.z, proof.y] : [proof?.direction];
  return {
    certificate: proof?.kind,
    variables: items(problem.variableNames, x, z, xStatus, ofVariables),
    constraints: items(problem.constraintNames, c, y, cStatus, ofConstraints),
  };
}

/** The text of a table with tabs between its columns, since names may hold spaces, under a few lines of comment. */
export function* solutionLines(
  { problem, objective, inform }: OptimizeReport,
  solution: NamedSolution,
): Generator<string> {
  const proves = solution.certificate !== undefined;
  const line = (cells: unknown[]): string => `${cells.map((cell) => printable(String(cell))).join('\t')}\n`;
  yield line([`# problem ${problem.name || problem.file}`]);
  yield line([`# status ${inform.status}: ${inform.message}`]);
  yield line([`# objective ${objective}`]);
  yield line(['kind', 'name', 'value', 'multiplier', 'status', ...(proves ? ['certificate'] : [])]);
  for (const [kind, items] of Object.entries({ variable: solution.variables, constraint: solution.constraints })) {
    const row = ({ name, value, multiplier, status, certificate }: Item): string =>
      line([kind, name, value, multiplier, status, ...(proves ? [certificate ?? ''] : [])]);
    for (let at = 0; at < items.length; at += LINES_IN_CHUNK)
      yield items
        .slice(at, at + LINES_IN_CHUNK)
        .map(row)
        .join('');
  }
}
