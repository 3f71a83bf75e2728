// Finds what the lines of a table mean, by reading them in each dialect that their marks allow.
import { cellsOf, hasName, numberIn, type Decimal, type Dialect } from './cells';
import { quoted } from './scanner';
import { withRoomUpTo } from './storage';

/** A line that holds something, and its number in the file. */
export interface Line {
  readonly number: number;
  readonly text: string;
}

/** What may settle the meaning of a table. */
export interface TableHints {
  /** How many numbers a column should have. */
  readonly height: number;
  readonly decimal?: Decimal;
}

/** Numbers, row after row. */
export interface Table {
  readonly m: number;
  readonly n: number;
  readonly val: Float64Array;
}

/** Why the lines are no table. */
export interface Fault {
  readonly line: number;
  readonly cause: string;
}

type Attempt = (Table | Fault) & { readonly dialect: Dialect };

/** How 1234 looks with its thousands marked by what would else be this decimal mark. */
const GROUPED = { point: /^[+-]?[1-9]\d{0,2}\.\d{3}$/, comma: /^[+-]?[1-9]\d{0,2},\d{3}$/ };
const MARK = { point: '.', comma: ',' };

function dialectsOf(rows: Line[]): Dialect[] {
  const some = (mark: RegExp): boolean => rows.some(({ text }) => mark.test(text));
  const both = (separator: Dialect['separator']): Dialect[] => [
    { separator, decimal: 'point' },
    { separator, decimal: 'comma' },
  ];
  if (some(/;/)) return both(';');
  if (!some(/,/)) return both(' ');
  if (some(/"[+-]?\d*,\d[^",]*"/)) return [...both(','), both(' ')[1]];
  return [both(',')[0], both(' ')[1]];
}

function cellFault(cell: string, { decimal }: Dialect): string {
  if (cell === '') return 'A value is missing. Write 0 where there is none.';
  const hasMarks = /\d([,'\s]\d|\.\d+\.)/.test(cell) || (decimal === 'comma' && cell.includes('.'));
  const hint = hasMarks ? ` Write every decimal with a ${decimal}, and no marks between thousands.` : '';
  return `The value must be a finite number, not ${quoted(cell)}.${hint}`;
}

function readInDialect(rows: Line[], header: Line | undefined, dialect: Dialect): Attempt {
  // Data frames are saved with their row labels first, in a column that has no name.
  const labels = header && cellsOf(header.text, dialect.separator)[0] === '' ? 1 : 0;
  let val = new Float64Array(0);
  let [n, count] = [0, 0];
  for (const { number: line, text } of rows) {
    const cells = cellsOf(text, dialect.separator).slice(labels);
    val = withRoomUpTo(val, count + cells.length, Infinity);
    for (const cell of cells) {
      if (!Number.isFinite((val[count++] = numberIn(cell, dialect.decimal))))
        return { dialect, line, cause: cellFault(cell, dialect) };
    }
    if (line === rows[0].number) n = cells.length;
    if (cells.length !== n)
      return { dialect, line, cause: `Earlier lines hold ${n} numbers each, but this one holds ${cells.length}.` };
  }
  return { dialect, m: rows.length, n, val: val.slice(0, count) };
}

/** A fault if each mark in the numbers could as well stand between thousands. */
function thousandsDoubt(rows: Line[], { separator, decimal }: Dialect): Fault | undefined {
  // Only a semicolon suggests a country where a point may do that.
  if (decimal === 'point' && separator !== ';') return undefined;
  let first: [line: number, cell: string] | undefined;
  for (const { number, text } of rows) {
    for (const cell of cellsOf(text, separator)) {
      if (GROUPED[decimal].test(cell)) first ??= [number, cell];
      else if (cell.includes(MARK[decimal])) return undefined;
    }
  }
  if (!first) return undefined;
  const doubt = `The ${decimal} in ${quoted(first[1])} may mark decimals or thousands.`;
  return { line: first[0], cause: `${doubt} Give --decimal ${decimal}, or save the file without thousands marks.` };
}

/** Names that are separated just as the numbers are show that the commas part columns. */
function namesColumns(header: Line | undefined, { n }: Table): boolean {
  return header !== undefined && !/,\s/.test(header.text) && cellsOf(header.text, ',').length === n;
}

function commaDoubt(rows: Line[]): Fault {
  const { number, text } = rows.find((row) => row.text.includes(','))!;
  const cure = 'Give --decimal comma for the first, or --decimal point for columns and decimals with a point.';
  return { line: number, cause: `In ${quoted(text)} a comma may mark decimals or separate columns. ${cure}` };
}

/** The table in these lines, below any titles and header. It guesses nothing: two meanings that fit are a fault. */
export function interpretTable(lines: Line[], { height, decimal }: TableHints): Table | Fault {
  const isHeading = ({ text }: Line, at: number): boolean =>
    hasName(text) || (at === 0 && lines.length === height + 1 && /^("")?[,;]/.test(text));
  // Where no line is free of words, the first row's fault is the best explanation.
  const firstRow = lines.findIndex((line, at) => !isHeading(line, at));
  const start = firstRow < 0 ? Math.min(1, lines.length - 1) : firstRow;
  const [header, rows] = [lines[start - 1], lines.slice(start)];

  let dialects = dialectsOf(rows).filter((dialect) => dialect.decimal === (decimal ?? dialect.decimal));
  if (!rows.some(({ text }) => text.includes(','))) dialects = dialects.slice(0, 1);
  const attempts = dialects.map((dialect) => readInDialect(rows, header, dialect));
  const tables = attempts.filter((each) => 'val' in each);
  // The dialect that came furthest knows best what is wrong.
  if (tables.length === 0) return (attempts as Fault[]).reduce((best, next) => (next.line > best.line ? next : best));

  const fitting = tables.filter(({ m, n }) => m === height || (m === 1 && n === height));
  // A first row with a slip in it looks like a header. Without it, the rest must not pass for one row.
  const isDoubtful = fitting.length === 0 || /(^|[\s,;])[+-]?\d/.test(header?.text ?? '');
  if (header && rows.length === height - 1 && isDoubtful) {
    const cause = `${quoted(header.text)} is no row of numbers. Without it there are ${rows.length}, but ${height} are needed.`;
    return { line: header.number, cause };
  }
  if (fitting.length === 0) return tables[0];
  const [table] = fitting;
  if (fitting.some(({ n }) => n !== table.n) && !namesColumns(header, table)) return commaDoubt(rows);
  return (decimal ? undefined : thousandsDoubt(rows, table.dialect)) ?? table;
}
