// What the table of a section is made of.
import { badInput } from '../../contract/error';
import { shown } from '../../contract/suggest';
import type { Statement } from './syntax';
import type { ValueType } from './values';

/** Controls, with a back-end's own options under its name. */
export type Settings = Record<string, number | string | boolean | Record<string, number | string | boolean>>;

/** Checks a statement, and gives the controls that it sets, or `undefined` if it means nothing here. */
export type Keyword = (statement: Statement, warn: (message: string) => void) => Settings | undefined;

/** The meaning of a section. */
export interface Section {
  /** The keywords that may name its back-end. Of those in the file, the earliest here wins. */
  readonly solverKeywords: readonly string[];
  readonly keywords: Readonly<Record<string, Keyword>>;
}

/** The value of a statement, or an error with its line. */
export function valueOf<Value>({ line, keyword, words }: Statement, type: ValueType<Value>): Value {
  const value = words.length > 1 ? undefined : type.parse(words[0] ?? '');
  if (value !== undefined) return value;
  const found = words.length > 0 ? `not ${shown(words.join(' '))}` : 'but has no value';
  throw badInput('bad-specfile', `Line ${line}: ${keyword} takes ${type.expected}, ${found}.`);
}

/** A keyword whose value sets controls. */
export function setting<Value>(
  type: ValueType<Value>,
  convert: (value: Value, warn: (message: string) => void) => Settings | undefined,
): Keyword {
  return (statement, warn) => convert(valueOf(statement, type), warn);
}

/** Keywords that mean nothing here. Their values are still checked. */
export function unused(type: ValueType<unknown>, ...names: string[]): Record<string, Keyword> {
  return Object.fromEntries(names.map((name) => [name, setting(type, () => undefined)]));
}

/** The word for a numeric code. As in GALAHAD, a code that has none stands for the default. */
export function wordFor<Word extends string>(
  code: number,
  words: Readonly<Record<number, Word>>,
  otherwise: NoInfer<Word>,
  warn: (message: string) => void,
): Word {
  if (code in words) return words[code];
  warn(`${code} has no meaning here, and is read as '${otherwise}'.`);
  return otherwise;
}

/** The nearest value from 0 to 1. */
export function fraction(value: number, warn: (message: string) => void): number {
  const nearest = Math.max(0, Math.min(1, value));
  if (nearest !== value) warn(`${value} is out of range, and is read as ${nearest}.`);
  return nearest;
}
