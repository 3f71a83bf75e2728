// The header of a Harwell-Boeing or Rutherford-Boeing file (Duff, Grimes and Lewis, 1992 and 1997).
import { LARGEST_COUNT } from '../matrix/shape';
import type { Field, Symmetry } from '../matrix/types';
import { parseFormat, splitFormats, type FortranFormat } from './fortran-format';
import { sizeExcess } from './limits';
import { quoted, type Scanner } from './scanner';
import type { Reading } from './types';

/** The third line: a letter each for the values, the symmetry and the storage, then the sizes. */
export const TYPE_LINE = /^[rcipq][surhz][ae]\s+\d+\s+\d+\s+\d/i;

const SYMMETRIES: Record<string, Symmetry> = { s: 'symmetric', h: 'hermitian', z: 'skew-symmetric' };

/** The right-hand sides that follow a matrix. */
export interface RightHandSideHeader {
  /** Whether each has all `m` values; else it is stored as the matrix is. */
  readonly full: boolean;
  /** How many there are. */
  readonly count: number;
  /** The entries of sparse ones, in all. */
  readonly entries: number;
  /** The layout of their values. */
  readonly format: FortranFormat;
}

/** What a header says. */
export interface Header {
  /** The matrix's size and kind. */
  readonly shape: { readonly m: number; readonly n: number; readonly symmetry: Symmetry; readonly field: Field };
  /** Whether the parts are elements rather than columns. */
  readonly elemental: boolean;
  /** The number of columns or elements. */
  readonly parts: number;
  /** The number of indices in them all. */
  readonly indices: number;
  /** The number of values in all the elements; 0 if it is not given. */
  readonly elementValues: number;
  /** The layout of pointers. */
  readonly pointerFormat: FortranFormat;
  /** The layout of indices. */
  readonly indexFormat: FortranFormat;
  /** The layout of values; none for a pattern. */
  readonly valueFormat?: FortranFormat;
  /** The right-hand sides, if there are any. */
  readonly rhs?: RightHandSideHeader;
}

function requireFormat(scanner: Scanner, text: string | undefined, what: string): FortranFormat {
  if (text === undefined) scanner.fail(`The header gives no Fortran format for the ${what}.`);
  return (
    parseFormat(text) ??
    scanner.fail(`The format ${quoted(text)} of the ${what} is not one such as (16I5) or (1P,4E20.12).`)
  );
}

const size = (scanner: Scanner, what: string): number => scanner.integer(`number of ${what}`, 0, LARGEST_COUNT);
const optionalSize = (scanner: Scanner, what: string): number => (scanner.hasWord() ? size(scanner, what) : 0);

/** The fifth line, which only a file with right-hand sides has. It alone starts with a letter. */
function readRightHandSideLine(scanner: Scanner, format: string | undefined): RightHandSideHeader | undefined {
  const [type] = /^[a-z][a-z ]{0,2}/i.exec(scanner.text()) ?? [];
  if (type === undefined) return undefined;
  if (!/^[fm]/i.test(type))
    scanner.fail(`The type of the right-hand sides must start with F or M, not ${quoted(type)}.`);
  scanner.at += type.length;
  const count = size(scanner, 'right-hand sides');
  const entries = optionalSize(scanner, 'right-hand side entries');
  const rhs =
    count > 0
      ? { full: /^f/i.test(type), count, entries, format: requireFormat(scanner, format, 'right-hand sides') }
      : undefined;
  scanner.nextLine();
  return rhs;
}

/** Reads from the third line on. The first two hold a title and line counts, which are often wrong and never needed. */
export function* readHeader(scanner: Scanner): Reading<Header> {
  const [values, structure, storage] = scanner.text().toLowerCase();
  const elemental = storage === 'e';
  const symmetry = SYMMETRIES[structure] ?? 'general';
  if (elemental && structure === 'r')
    scanner.fail('Rectangular elements are not supported. Assemble the matrix first.');
  scanner.at += 3;
  const m = size(scanner, 'rows');
  const parts = size(scanner, elemental ? 'elements' : 'columns');
  const indices = size(scanner, 'entries');
  const elementValues = elemental ? optionalSize(scanner, 'element values') : 0;
  const n = elemental ? m : parts;
  if (symmetry !== 'general' && m !== n) scanner.fail(`A ${symmetry} matrix is square, but this one is ${m} x ${n}.`);
  scanner.refuseExcess(sizeExcess(scanner.limits, m, n, indices));
  scanner.nextLine();

  yield* scanner.requireLine(false, 'before the Fortran formats');
  const formats = splitFormats(scanner.text());
  const pointerFormat = requireFormat(scanner, formats[0], 'pointers');
  const indexFormat = requireFormat(scanner, formats[1], 'indices');
  const valueFormat = 'pq'.includes(values) ? undefined : requireFormat(scanner, formats[2], 'values');
  scanner.nextLine();

  yield* scanner.requireLine(false, 'after its header');
  const rhs = readRightHandSideLine(scanner, formats[3] ?? formats[2]);
  const shape = { m, n, symmetry, field: values === 'c' ? 'complex' : 'real' } as const;
  return { shape, elemental, parts, indices, elementValues, pointerFormat, indexFormat, valueFormat, rhs };
}
