// Well-conditioned sparse matrices whose rank, inertia and determinant are known without a factorization. Each is
// L D R^T, reordered, with unit triangular L and R and a block-diagonal D. No operation rounds, so the rank is exact.
import type { CoordinateMatrix, Field, Symmetry } from '../matrix/types';
import { Random } from './random';

/** What kind of matrix to make. */
export interface Recipe {
  readonly n: number;
  readonly m?: number;
  readonly field: Field;
  readonly symmetry: Symmetry;
  /** The 2 x 2 blocks of D. Their variables have zeros on the diagonal of a symmetric matrix. */
  readonly pairs?: number;
  /** How many of the other pivots are negative, and how many zero. */
  readonly negative?: number;
  readonly nullity?: number;
  /** The most entries off the diagonal in a row of L or R. Default 2. */
  readonly links?: number;
  /** How far from the diagonal those may lie. A short reach gives a deep tree of small fronts. */
  readonly reach?: number;
  /** Rows and columns are scaled by powers of two up to this one, either way. */
  readonly spread?: number;
  /** Whether a square matrix's rows and columns are reordered alike, which keeps D on its diagonal. */
  readonly aligned?: boolean;
}

/** One entry of a matrix. */
export interface Entry {
  readonly i: number;
  readonly j: number;
  re: number;
  im: number;
}

/** A matrix and the facts about it. */
export interface Sample {
  readonly matrix: CoordinateMatrix & { m: number; field: Field; symmetry: Symmetry; val: number[] };
  /** Both triangles. */
  readonly entries: readonly Entry[];
  readonly rowScale: readonly number[];
  readonly columnScale: readonly number[];
  readonly rank: number;
  /** Only where the eigenvalues are real. */
  readonly negativeEigenvalues?: number;
  /** A square matrix has the determinant `sign * exp(logAbs + i phase)`. */
  readonly sign: number;
  readonly phase: number;
  readonly logAbs: number;
}

/** Whether such a matrix has real eigenvalues. */
export function isSelfAdjoint({ field, symmetry }: Pick<Recipe, 'field' | 'symmetry'>): boolean {
  return symmetry === 'hermitian' || (symmetry === 'symmetric' && field === 'real');
}

/** The columns of a unit triangular factor. Each row's other entries sum to less than 1, which bounds its inverse. */
function unitTriangle(order: number, recipe: Recipe, random: Random): Entry[][] {
  const { pairs = 0, links = 2, reach = order, field } = recipe;
  const unit = 2 ** -Math.ceil(Math.log2(4 * links + 1));
  const columns = Array.from({ length: order }, (_, j) => [{ i: j, j, re: 1, im: 0 }]);
  for (let i = 1; i < order; i++) {
    // The first halves of pairs mix only with each other, as do the second halves, so their diagonal stays zero.
    const step = i < 2 * pairs ? 2 : 1;
    for (let link = 0; link < links && i >= step; link++) {
      const j = i - step * (1 + random.below(Math.min(reach, Math.floor(i / step))));
      const [re, im] = [unit * random.sign() * random.size(), unit * random.sign() * random.size()];
      columns[j].push({ i, j, re, im: field === 'complex' ? im : 0 });
    }
  }
  return columns;
}

/** D: the pairs first, then the negative, zero and positive pivots in any order. */
function blockDiagonal(order: number, recipe: Recipe, random: Random): Entry[] {
  const { pairs = 0, negative = 0, nullity = 0, symmetry } = recipe;
  const blocks: Entry[] = [];
  const mayTurn = recipe.field === 'complex' && symmetry !== 'hermitian';
  for (let k = 0; k < 2 * pairs; k += 2) {
    const re = random.sign() * random.size();
    blocks.push({ i: k + 1, j: k, re, im: 0 }, { i: k, j: k + 1, re: symmetry === 'skew-symmetric' ? -re : re, im: 0 });
  }
  random.permutation(order - 2 * pairs).forEach((turn, at) => {
    const [k, sign] = [2 * pairs + at, turn < nullity + negative ? -1 : 1];
    if (turn < nullity) return;
    const re = sign * random.size();
    blocks.push({ i: k, j: k, re, im: mayTurn ? (re * random.sign()) / 2 : 0 });
  });
  return blocks;
}

function product(left: Entry[][], blocks: Entry[], right: Entry[][], conjugate: boolean): Entry[] {
  const sums = new Map<number, Entry>();
  for (const block of blocks) {
    for (const a of left[block.i]) {
      for (const b of right[block.j]) {
        const key = a.i * right.length + b.i;
        const sum = sums.get(key) ?? { i: a.i, j: b.i, re: 0, im: 0 };
        const im = conjugate ? -b.im : b.im;
        const [outerRe, outerIm] = [a.re * b.re - a.im * im, a.re * im + a.im * b.re];
        sum.re += block.re * outerRe - block.im * outerIm;
        sum.im += block.re * outerIm + block.im * outerRe;
        sums.set(key, sum);
      }
    }
  }
  return [...sums.values()];
}

function signOfPermutation(permutation: readonly number[]): number {
  const items = [...permutation];
  let sign = 1;
  for (let k = 0; k < items.length; k++) {
    for (let home = items[k]; home !== k; home = items[k], sign = -sign) [items[k], items[home]] = [items[home], home];
  }
  return sign;
}

/** The same matrix for the same recipe and seed. */
export function makeSample(recipe: Recipe, seed: number): Sample {
  const { n, m = n, field, symmetry, pairs = 0, negative = 0, spread = 0 } = recipe;
  const random = new Random(seed);
  const side = (order: number): { factor: Entry[][]; place: number[]; scale: number[] } => ({
    factor: unitTriangle(order, recipe, random),
    place: random.permutation(order),
    scale: Array.from({ length: order }, () => 2 ** (random.below(2 * spread + 1) - spread)),
  });
  const rows = side(m);
  const columns =
    symmetry === 'general' ? { ...side(n), ...(recipe.aligned && m === n && { place: rows.place }) } : rows;
  const blocks = blockDiagonal(Math.min(m, n), recipe, random);
  const entries = product(rows.factor, blocks, columns.factor, symmetry === 'hermitian').map((entry) => {
    const [i, j] = [rows.place[entry.i], columns.place[entry.j]];
    const scale = rows.scale[i] * columns.scale[j];
    return { i, j, re: scale * entry.re, im: scale * entry.im };
  });

  const stored = entries.filter(({ i, j }) => symmetry === 'general' || i >= j);
  const val = stored.flatMap(({ re, im }) => (field === 'complex' ? [re, im] : [re]));
  const [row, col] = [stored.map(({ i }) => i), stored.map(({ j }) => j)];
  const isSingular = blocks.length < n;
  const sign = blocks.reduce((all, { re }) => all * Math.sign(re), (-1) ** pairs);
  const sizes = [...blocks.map(({ re, im }) => Math.hypot(re, im)), ...rows.scale, ...columns.scale];
  return {
    matrix: { type: 'coordinate', m, n, field, symmetry, row, col, val },
    entries,
    rowScale: rows.scale,
    columnScale: columns.scale,
    rank: blocks.length,
    negativeEigenvalues: isSelfAdjoint(recipe) ? pairs + negative : undefined,
    sign: isSingular ? 0 : sign * signOfPermutation(rows.place) * signOfPermutation(columns.place),
    phase: blocks.reduce((sum, { re, im }) => sum + Math.atan(im / re), 0),
    logAbs: isSingular ? -Infinity : sizes.reduce((sum, size) => sum + Math.log(size), 0),
  };
}
