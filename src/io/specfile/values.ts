// The types of a specification file's values.
import { AS_WRITTEN, scanNumber } from '../numbers';

/** A kind of value. */
export interface ValueType<Value> {
  /** What it is, for an error message. */
  readonly expected: string;
  /** The value of a word, which is empty where the keyword stands alone; `undefined` if it has none. */
  parse(word: string): Value | undefined;
}

/** The numbers of a type that meet a condition. */
export function restricted(
  type: ValueType<number>,
  expected: string,
  holds: (value: number) => boolean,
): ValueType<number> {
  return {
    expected,
    parse(word) {
      const value = type.parse(word);
      return value !== undefined && holds(value) ? value : undefined;
    },
  };
}

export const REAL: ValueType<number> = {
  expected: 'a number, such as 0.5 or 1.0D-8',
  parse(word) {
    const cursor = { bytes: new TextEncoder().encode(`${word} `), at: 0 };
    const value = scanNumber(cursor, AS_WRITTEN);
    return Number.isFinite(value) && cursor.at === cursor.bytes.length - 1 ? value : undefined;
  },
};

export const INTEGER = restricted(REAL, 'a whole number', Number.isInteger);
export const COUNT = restricted(INTEGER, 'a whole number from 0', (value) => value >= 0);
export const MAGNITUDE = restricted(REAL, 'a number from 0, such as 0.5 or 1.0D-8', (value) => value >= 0);

export const LOGICAL: ValueType<boolean> = {
  expected: 'yes or no (or T, F, .TRUE., .FALSE., on, off)',
  parse(word) {
    if (/^(|on|y|yes|t|true|\.t\.|\.true\.)$/i.test(word)) return true;
    return /^(off|n|no|f|false|\.f\.|\.false\.)$/i.test(word) ? false : undefined;
  },
};

export const TEXT: ValueType<string> = {
  expected: 'one word, or a string in quotes',
  parse: (word) => (/^["']/.test(word) ? /^(["'])(.*)\1$/.exec(word)?.[2] : word),
};

export const NAME: ValueType<string> = {
  expected: 'a name',
  parse: (word) => TEXT.parse(word)?.trim().toLowerCase() || undefined,
};
