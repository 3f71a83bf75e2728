// How the command prints tables and figures.
import type { Field, Symmetry } from '../matrix/types';
import { printable } from '../platform/printable';

/** Rows of cells in aligned columns, those of `figures` to the right. The last cell of a row may run on. */
export function table(rows: readonly (readonly string[])[], figures: readonly number[] = []): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach((cell, column) => {
      const runsOn = column === row.length - 1 && !figures.includes(column);
      widths[column] = Math.max(widths[column] ?? 0, runsOn ? 0 : cell.length);
    });
  }
  const padded = (cell: string, column: number): string =>
    figures.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return cells.map((row) => row.map(padded).join('  ').trimEnd()).join('\n');
}

/** A count with its thousands marked. Intl would add its start-up time to every run. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A time in a unit that suits it. */
export function duration(seconds: number): string {
  return seconds < 1 ? `${(seconds * 1000).toFixed(1)} ms` : `${seconds.toFixed(2)} s`;
}

/** An amount of memory in a unit that suits it. */
export function bytesText(bytes: number): string {
  return bytes < 2 ** 30 ? `${Math.round(bytes / 2 ** 20)} MiB` : `${(bytes / 2 ** 30).toFixed(1)} GiB`;
}

/** A matrix as its file gives it. */
export interface MatrixSummary {
  readonly file: string;
  readonly m: number;
  readonly n: number;
  readonly field: Field;
  readonly symmetry: Symmetry;
  /** Those that are stored. */
  readonly entries: number;
  /** Whether it has no values. */
  readonly pattern: boolean;
}

/** The shape and kind of a matrix. */
export function sizeText(matrix: Omit<MatrixSummary, 'entries' | 'pattern'> & Partial<MatrixSummary>): string {
  const { m, n, field, symmetry, entries, pattern } = matrix;
  const kind = `${pattern ? 'pattern' : field} ${symmetry}`;
  return listed([`${grouped(m)} x ${grouped(n)}`, kind, counted(entries, 'stored entry', 'stored entries')]);
}

/** The time of each phase. */
export function timesText(phases: Record<string, number>): string {
  return listed(Object.entries(phases).map(([phase, seconds]) => `${phase} ${duration(seconds)}`));
}

/** The parts that there are, with commas between them. */
export function listed(parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(', ');
}

/** A count with its noun. */
export function counted(count: number | undefined, one: string, many = `${one}s`): string | undefined {
  return count === undefined ? undefined : `${grouped(count)} ${count === 1 ? one : many}`;
}
