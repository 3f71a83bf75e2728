// How the command prints tables and figures.
import { printable } from '../platform/printable';

/** Rows of cells in aligned columns. The last cell of a row may run on. */
export function table(rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map(printable));
  const width = (column: number): number =>
    Math.max(...cells.map((row) => (column + 1 < row.length ? row[column].length : 0)));
  return cells
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(width(column)))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** A count with its thousands marked. Intl would add its start-up time to every run. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A time in a unit that suits it. */
function duration(seconds: number): string {
  return seconds < 1 ? `${(seconds * 1000).toFixed(1)} ms` : `${seconds.toFixed(2)} s`;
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
