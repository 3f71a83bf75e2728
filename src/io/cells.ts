// The cells of a line of text, as programs and spreadsheets write them.
import { AS_WRITTEN, scanNumber } from './numbers';

/** The decimal marks. */
export const DECIMALS = ['point', 'comma'] as const;
/** One of those. */
export type Decimal = (typeof DECIMALS)[number];

/** One way to read a table. A blank separator stands for any run of blanks and tabs. */
export interface Dialect {
  readonly separator: ' ' | ',' | ';';
  readonly decimal: Decimal;
}

const COMMON_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The cells without their quotes and blanks, and without the empty ones that pad a spreadsheet's rows. */
export function cellsOf(line: string, separator: Dialect['separator']): string[] {
  const cells: string[] = [];
  const pieces = line.split(separator === ' ' ? /[ \t\f]+/ : separator);
  for (let k = 0; k < pieces.length; k++) {
    let cell = pieces[k].trim();
    if (cell.startsWith('"')) {
      for (let open = !cell.includes('"', 1); open && ++k < pieces.length; open = !pieces[k].includes('"'))
        cell += separator + pieces[k];
      cell = cell.trim().replace(/^"(.*)"$/, (_, inner: string) => inner.trim());
    }
    cells.push(cell);
  }
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** The number that is the whole of a cell, or NaN. */
export function numberIn(cell: string, decimal: Decimal): number {
  if (decimal === 'comma' && cell.includes('.')) return NaN;
  const text = decimal === 'comma' ? cell.replace(/(?<=\d),(?=\d)/, '.') : cell;
  if (COMMON_NUMBER.test(text)) return Number(text);
  const cursor = { bytes: new TextEncoder().encode(`${text.replaceAll('\u2212', '-')} `), at: 0 };
  const value = scanNumber(cursor, AS_WRITTEN);
  return cursor.at === cursor.bytes.length - 1 ? value : NaN;
}

/** Whether a line has a word that is no number, nor a program's spelling of a missing one; or has only signs. */
export function hasName(line: string): boolean {
  if (!/[\p{L}\p{N}]/u.test(line)) return true;
  return line
    .split(/[\s,;"]+/)
    .some((word) => /^\P{N}*\p{L}/u.test(word) && !/^[+-]?(nan?|#?n\/a|inf(inity)?)$/i.test(word));
}
