// The Fortran formats that head a Harwell-Boeing file, such as (16I5), (1P,4D20.12) and (3(1X,E25.16)).
import { AS_WRITTEN, type Implied } from './numbers';

const MOST_FIELDS = 4096;
const GROUP = /(\d*)\(([^()]*)\)/;
const DESCRIPTOR = /^(\d*)(I|F|D|G|E[SN]?)(\d{1,3})(?:\.(\d{1,3}))?(?:E\d+)?$/;

/** The place of one number in a line. */
export interface FortranField extends Implied {
  /** The columns before it. */
  readonly start: number;
  /** The columns that it takes. */
  readonly width: number;
  /** Whether a number must reach the last column: with no exponent to end it, one that slipped would be misread. */
  readonly flushRight: boolean;
}

/** How the numbers of a line are laid out. */
export interface FortranFormat {
  /** The format as the file spells it. */
  readonly text: string;
  /** At least one field. */
  readonly fields: readonly FortranField[];
}

/** The outermost bracketed parts of a line. */
export function splitFormats(line: string): string[] {
  const formats: string[] = [];
  for (let at = 0, depth = 0, start = 0; at < line.length; at++) {
    if (line[at] === '(' && depth++ === 0) start = at;
    if (line[at] === ')' && --depth === 0) formats.push(line.slice(start, at + 1));
  }
  return formats;
}

/** The fields of a format; `undefined` if it is not one for numbers. */
export function parseFormat(text: string): FortranFormat | undefined {
  if (text.length > 100) return undefined;
  let flat = text.toUpperCase().replace(/\s/g, '').replace(/P/g, 'P,');
  for (let group; (group = GROUP.exec(flat));) {
    const repeats = Number(group[1] || 1);
    if (repeats * (group[2].length + 1) + flat.length > 8 * MOST_FIELDS) return undefined;
    flat = flat.replace(GROUP, () => `,${group[2]}`.repeat(repeats));
  }

  const fields: FortranField[] = [];
  let [start, scale] = [0, 0];
  for (const item of flat.split(',').filter(Boolean)) {
    if (/^[+-]?\d{1,3}P$/.test(item)) scale = parseInt(item);
    else if (/^\d{0,3}X$/.test(item)) start += parseInt(item) || 1;
    else {
      const [, count, letter, columns, digits = '0'] = DESCRIPTOR.exec(item) ?? [];
      const [repeats, width] = [Number(count || 1), Number(columns)];
      if (!width || fields.length + repeats > MOST_FIELDS) return undefined;
      const implied = letter === 'I' ? AS_WRITTEN : { decimals: Number(digits), scale };
      const flushRight = letter === 'I' || letter === 'F';
      for (let k = 0; k < repeats; k++, start += width) {
        fields.push({ start, width, flushRight, ...implied });
      }
    }
  }
  return fields.length > 0 ? { text, fields } : undefined;
}
