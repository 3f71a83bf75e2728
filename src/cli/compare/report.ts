import type { Control } from '../../index';
import { printable } from '../../platform/printable';
import { inputName } from '../input';
import { bytesText, counted, duration, grouped, listed, sizeText, table, type MatrixSummary } from '../layout';
import type { Measurement } from './trial';

/** A back-end that solved the system. */
export interface Ranked extends Measurement {
  readonly solver: string;
  /** The seconds of analysis, factorization and solve. */
  readonly time: number;
  readonly fill?: number;
  readonly backwardError?: number;
  /** Whether that is within `backwardErrorTolerance`, which an iteration's need not be. */
  readonly accurate: boolean;
}

/** One that did not. */
export interface Unranked {
  readonly solver: string;
  readonly outcome: 'failed' | 'timed-out' | 'skipped';
  readonly reason: string;
}

/** The ways to pick a back-end. */
export interface Winner {
  readonly solver: string;
  readonly code: string;
  readonly environment: string;
  readonly flag: string;
}

/** What `compare` found. With `--json` it is printed as it is. */
export interface CompareReport {
  readonly matrix: MatrixSummary;
  readonly rhs: { readonly source: 'rhs-file' | 'random'; readonly count: number; readonly file?: string };
  readonly timeLimit: number;
  readonly ranked: readonly Ranked[];
  readonly unranked: readonly Unranked[];
  readonly winner?: Winner;
}

/** The quickest first, but a rough answer behind every accurate one. */
export function byRank(a: Ranked, b: Ranked): number {
  return Number(b.accurate) - Number(a.accurate) || a.time - b.time;
}

const shellWord = (word: string): string => (/^[\w.,=+/:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

function literal(value: unknown): string {
  if (typeof value === 'string') return /^[\w./-]*$/.test(value) ? `'${value}'` : JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const members = Object.entries(value).map(
    ([key, each]) => `${/^\w+$/.test(key) ? key : literal(key)}: ${literal(each)}`,
  );
  return `{ ${members.join(', ')} }`;
}

/** How to get this back-end again, under the controls that `settings` spell. */
export function winnerOf(solver: string, settings: readonly string[], control: Control): Winner {
  return {
    solver,
    code: `initialize(${listed([literal(solver), settings.length > 0 && literal({ control })])})`,
    environment: `SPARSOLVE_SOLVER=${solver}`,
    flag: ['--solver', solver, ...settings.flatMap((setting) => ['--set', shellWord(setting)])].join(' '),
  };
}

function rankedRow({ m, n }: MatrixSummary, result: Ranked, place: number): string[] {
  const { solver, time, fill, memory, backwardError, accurate, inform } = result;
  const notes = listed([
    inform.solver !== solver && `chose ${inform.solver}`,
    counted(inform.iterations, 'iteration'),
    inform.rank !== undefined && inform.rank < Math.min(m, n) && `rank ${grouped(inform.rank)}`,
    !accurate && 'less accurate',
  ]);
  const figures = [duration(time), fill?.toFixed(2) ?? '-', bytesText(memory), backwardError?.toExponential(1) ?? '-'];
  return [String(place + 1), solver, ...figures, notes];
}

/** Those that were skipped for one reason share a line. */
function unrankedRows(unranked: readonly Unranked[]): string[][] {
  const skipped = new Map<string, string[]>();
  const rows: string[][] = [];
  for (const { solver, outcome, reason } of unranked) {
    if (outcome === 'skipped') skipped.set(reason, [...(skipped.get(reason) ?? []), solver]);
    else rows.push([outcome === 'failed' ? 'Failed' : 'Too slow', `${solver}: ${reason}`]);
  }
  return [...rows, ...[...skipped].map(([reason, names]) => ['Skipped', `${listed(names)}: ${reason}`])];
}

function winnerText({ solver, code, environment, flag }: Winner): string {
  const ways = [
    ['  in code', code],
    ['  in the environment', environment],
    ['  on the command line', flag],
  ];
  return `To use ${printable(solver)}\n${table(ways)}`;
}

/** The report as tables. */
export function compareReportText({ matrix, rhs, ranked, unranked, winner }: CompareReport): string {
  const heading = ['#', 'Back-end', 'Time', 'Fill', 'Memory', 'Backward error', ''];
  const source = rhs.file ? `${counted(rhs.count, 'column')} from ${inputName(rhs.file)}` : 'A times a random vector';
  return [
    table([
      ['Matrix', inputName(matrix.file)],
      ['Size', sizeText(matrix)],
      ['Right-hand side', source],
    ]),
    winner && table([heading, ...ranked.map((result, place) => rankedRow(matrix, result, place))], [0, 2, 3, 4, 5]),
    table(unrankedRows(unranked)),
    winner && winnerText(winner),
  ]
    .filter(Boolean)
    .join('\n\n');
}
