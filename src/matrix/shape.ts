import { badInput } from '../contract/error';
import { shown, suggest } from '../contract/suggest';
import type { Field, Matrix, Symmetry } from './types';

/** A matrix's description, checked and with its defaults. */
export interface Shape {
  readonly type: Matrix['type'];
  readonly m: number;
  readonly n: number;
  readonly symmetry: Symmetry;
  readonly field: Field;
  readonly indexBase: 0 | 1;
}

/** Indices and entry counts are 32-bit integers. */
export const LARGEST_COUNT = 0x7ffffffe;

const TYPES: readonly Matrix['type'][] = [
  'coordinate',
  'sparse_by_rows',
  'sparse_by_columns',
  'dense',
  'dense_by_columns',
  'diagonal',
  'scaled_identity',
  'identity',
  'zero',
  'elemental',
  'streamed',
];
const SYMMETRIES: readonly Symmetry[] = ['general', 'symmetric', 'hermitian', 'skew-symmetric'];
const FIELDS: readonly Field[] = ['real', 'complex'];

function oneOf<Word extends string>(key: string, value: unknown, words: readonly Word[]): Word {
  if (words.includes(value as Word)) return value as Word;
  throw badInput(
    'bad-matrix',
    `The matrix's ${key} cannot be ${shown(value)}. ${suggest(typeof value === 'string' ? value : '', words)}`,
  );
}

function size(key: string, value: number): number {
  if (Number.isInteger(value) && value >= 0 && value <= LARGEST_COUNT) return value;
  throw badInput(
    'bad-matrix',
    `The matrix's ${key} must be a whole number from 0 to ${LARGEST_COUNT}, not ${shown(value)}.`,
  );
}

/** Checks everything about a matrix but its arrays. */
export function checkShape(matrix: Matrix): Shape {
  if (typeof matrix !== 'object' || matrix === null || Array.isArray(matrix)) {
    throw badInput(
      'bad-matrix',
      `A matrix is an object such as { type: 'coordinate', n, row, col, val }, not ${shown(matrix)}.`,
    );
  }
  if (matrix instanceof Promise) throw badInput('bad-matrix', 'The matrix is a promise: await it first.');
  const type = oneOf('type', matrix.type, TYPES);
  const n = size('n', matrix.n);
  const m = size('m', matrix.m ?? n);
  const symmetry = oneOf('symmetry', matrix.symmetry ?? 'general', SYMMETRIES);
  const field = oneOf('field', matrix.field ?? 'real', FIELDS);
  const indexBase = matrix.indexBase ?? 0;
  if (indexBase !== 0 && indexBase !== 1) {
    throw badInput('bad-matrix', `The matrix's indexBase must be 0 or 1, not ${shown(indexBase)}.`);
  }
  if (m !== n && (symmetry !== 'general' || type === 'elemental')) {
    throw badInput(
      'not-square',
      `A matrix that is ${symmetry === 'general' ? type : symmetry} is square, but this one is ${m} x ${n}.`,
    );
  }
  return { type, m, n, symmetry, field, indexBase };
}

/** Whether two matrices are described alike. */
export function sameShape(a: Shape, b: Shape): boolean {
  return (
    a.type === b.type &&
    a.m === b.m &&
    a.n === b.n &&
    a.symmetry === b.symmetry &&
    a.field === b.field &&
    a.indexBase === b.indexBase
  );
}

/** The factors by which the real and imaginary parts of an entry give its mirror image. */
export const MIRROR: Record<Symmetry, readonly [number, number]> = {
  general: [0, 0],
  symmetric: [1, 1],
  hermitian: [1, -1],
  'skew-symmetric': [-1, -1],
};
