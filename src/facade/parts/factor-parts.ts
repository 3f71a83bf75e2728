import { badInput, SolverError } from '../../contract/error';
import type { Fronts } from '../../contract/fronts';
import { requireRecord } from '../../contract/options';
import { Status } from '../../contract/status';
import { shown } from '../../contract/suggest';
import { finiteValues, requireArray } from '../../matrix/arrays';
import { copyIndices, SKIPPED } from '../../matrix/indices';
import type { Shape } from '../../matrix/shape';
import { widthOf } from '../../matrix/types';
import { BlockDiagonal } from './diagonal';
import { Triangle } from './triangle';
import type { Enquiry, InverseD, Part, SparseVector } from './types';

/**
 * The factors one by one, as those of the unscaled matrix. If S A S = P L' D' L'^T P^T, then L is L' with S^-1 on its
 * left and S on its right, and D is D' with S^-1 on both sides. Scales are powers of two, so this is exact.
 */
export class FactorParts {
  /** D', and its inverse. */
  d: BlockDiagonal;
  private inverted?: BlockDiagonal;
  /** Where the factorization itself has 2 x 2 blocks. */
  private readonly original: BlockDiagonal;
  private readonly l: Triangle;
  private readonly width: number;
  /** All zero between sparse solves. */
  private sparseWork?: Float64Array;

  constructor(
    fronts: Fronts,
    private readonly shape: Shape,
    private readonly hermitian: boolean,
    private readonly scale: Float64Array,
  ) {
    this.width = widthOf(shape.field);
    this.l = new Triangle(fronts, shape.field, hermitian);
    this.d = this.original = new BlockDiagonal(fronts.pivots().slice(), this.width, hermitian);
  }

  private get inverse(): BlockDiagonal {
    return (this.inverted ??= this.d.inverse());
  }

  /** The matrix row of each pivot. */
  get rows(): Int32Array {
    return this.l.rows;
  }

  enquire(perturbation?: Float64Array): Enquiry {
    const { rows, position } = this.l;
    const { width } = this;
    const { values } = this.inverse.scaledBy((k) => this.scale[rows[k]]);
    const half = (which: number): Float64Array => values.filter((_, at) => Math.floor(at / width) % 2 === which);
    const based = (indices: Int32Array): Int32Array => indices.map((index) => index + this.shape.indexBase);
    return {
      permutation: based(position),
      pivots: based(rows),
      inverseDiagonal: half(0),
      inverseOffDiagonal: half(1),
      perturbation: perturbation?.slice() ?? new Float64Array(rows.length),
    };
  }

  /** Replaces D by the inverse of what is given. */
  alter(given: InverseD): void {
    requireRecord(given, "alterD's argument");
    const { width, shape } = this;
    const halves = (['inverseDiagonal', 'inverseOffDiagonal'] as const).map((key) =>
      finiteValues(requireArray(given[key], key, shape.n * width, 'a value for each pivot'), key),
    );
    const values = new Float64Array(2 * shape.n * width).map(
      (_, at) => halves[Math.floor(at / width) % 2][Math.floor(at / (2 * width)) * width + (at % width)],
    );
    const inverse = new BlockDiagonal(values, width, this.hermitian);
    for (let k = 0; k < shape.n; k++) {
      if (inverse.opensBlock(k) && !this.original.opensBlock(k))
        throw badInput('bad-block', `inverseOffDiagonal[${k * width}] must be zero: that pivot opens no 2 x 2 block.`);
      if (this.hermitian && halves[0][2 * k + 1] !== 0)
        throw badInput('bad-diagonal', `inverseDiagonal[${2 * k + 1}] must be zero: a Hermitian diagonal is real.`);
    }
    const scaled = inverse.scaledBy((k) => 1 / this.scale[this.rows[k]]);
    [this.d, this.inverted] = [scaled.inverse(), scaled];
  }

  /** Takes a D' that was altered before it was saved. */
  adopt(values: Float64Array): void {
    [this.d, this.inverted] = [new BlockDiagonal(values, this.width, this.hermitian), undefined];
  }

  /** Solves the scaled system in place, with D as it now is. */
  solveScaled(x: Float64Array): void {
    this.l.apply(x, 'solve', false);
    this.inverse.multiply(x, this.rows);
    this.l.apply(x, 'solve', true);
  }

  partSolve(part: Part, b: Float64Array): Float64Array {
    if (part === 'D') return this.through(b, 'pivot', 1, (x) => this.inverse.multiply(x, this.rows), 'pivot', 1);
    if (part === 'U') return this.through(b, 'pivot', -1, (x) => this.l.apply(x, 'solve', true), 'row', 1);
    if (part === 'L') return this.through(b, 'row', 1, (x) => this.l.apply(x, 'solve', false), 'pivot', -1);
    if (part !== 'S') throw badInput('bad-option', `The part must be 'L', 'D', 'U' or 'S', not ${shown(part)}.`);
    const root = this.inverseRoot();
    return this.through(b, 'row', 1, (x) => (this.l.apply(x, 'solve', false), root.multiply(x, this.rows)), 'pivot', 0);
  }

  multiplyL(x: Float64Array, transpose: boolean): Float64Array {
    const multiply = (work: Float64Array): void => this.l.apply(work, 'multiply', transpose);
    return transpose
      ? this.through(x, 'row', -1, multiply, 'pivot', 1)
      : this.through(x, 'pivot', 1, multiply, 'row', -1);
  }

  sparseForwardSolve(b: SparseVector): SparseVector<Int32Array, Float64Array> {
    requireRecord(b, 'The sparse right-hand side');
    const { width, scale, shape } = this;
    const [rows] = copyIndices(requireArray(b.indices, 'indices'), 'indices', shape.indexBase, shape.n);
    const given = finiteValues(
      requireArray(b.values, 'values', rows.length * width, 'a value for each index'),
      'values',
    );
    const stray = rows.indexOf(SKIPPED);
    if (stray >= 0)
      throw badInput(
        'index-out-of-range',
        `indices[${stray}] is ${b.indices[stray]}, outside ${shape.indexBase} to ${shape.n + shape.indexBase - 1}.`,
      );
    const work = this.sparseWork ?? new Float64Array(shape.n * width);
    // A failure on the way leaves it dirty.
    this.sparseWork = undefined;
    given.forEach(
      (value, at) =>
        (work[rows[Math.floor(at / width)] * width + (at % width)] += value * scale[rows[Math.floor(at / width)]]),
    );
    const pivots = this.l.solveSparse(work, rows);
    const values = new Float64Array(pivots.length * width).map((_, at) => {
      const row = this.rows[pivots[Math.floor(at / width)]];
      const value = work[row * width + (at % width)] / scale[row];
      work[row * width + (at % width)] = 0;
      return value;
    });
    this.sparseWork = work;
    return { indices: Int32Array.from(pivots, (k) => k + shape.indexBase), values };
  }

  /** The null vector that the part of b on the zero pivots gives. Its product with b is that part's squared norm. */
  nullVectorAgainst(b: Float64Array): Float64Array {
    const { width } = this;
    const project = (x: Float64Array): void => {
      this.l.apply(x, 'solve', false);
      this.rows.forEach((row, k) => {
        if (!this.d.isZeroPivot(k)) x.fill(0, row * width, (row + 1) * width);
        else if (width === 2 && !this.hermitian) x[2 * row + 1] *= -1;
      });
      this.l.apply(x, 'solve', true);
    };
    return this.through(b, 'row', 1, project, 'row', 1);
  }

  private inverseRoot(): BlockDiagonal {
    const { width, d } = this;
    for (let k = 0; k < d.n; k++) {
      if (d.values[2 * k * width] > 0 && !d.opensBlock(k) && (width === 1 || this.hermitian)) continue;
      throw new SolverError(
        Status.notDefinite,
        'not-definite',
        "The part 'S' needs a positive diagonal D. If the matrix is positive definite, factorize it with pivotControl: 'definite'.",
      );
    }
    return new BlockDiagonal(
      this.inverse.values.map((value) => Math.sqrt(Math.abs(value))),
      width,
      this.hermitian,
    );
  }

  /** Brings vectors to the order of the rows and times a power of the scales, works on them, and takes them out likewise. */
  private through(
    given: Float64Array,
    from: 'row' | 'pivot',
    powerIn: number,
    work: (x: Float64Array) => void,
    to: 'row' | 'pivot',
    powerOut: number,
  ): Float64Array {
    const { rows, width, scale } = this;
    const forEachEntry = (
      side: 'row' | 'pivot',
      power: number,
      move: (inner: number, outer: number, factor: number) => void,
    ): void => {
      for (let offset = 0; offset < given.length; offset += rows.length * width) {
        for (let k = 0; k < rows.length; k++) {
          const factor = power === 0 ? 1 : power === 1 ? scale[rows[k]] : 1 / scale[rows[k]];
          for (let part = 0; part < width; part++)
            move(offset + rows[k] * width + part, offset + (side === 'row' ? rows[k] : k) * width + part, factor);
        }
      }
    };
    const [x, result] = [new Float64Array(given.length), new Float64Array(given.length)];
    forEachEntry(from, powerIn, (inner, outer, factor) => (x[inner] = given[outer] * factor));
    work(x);
    forEachEntry(to, powerOut, (inner, outer, factor) => (result[outer] = x[inner] * factor));
    return result;
  }
}
