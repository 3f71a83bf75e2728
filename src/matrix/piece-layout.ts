import { countsToStarts, withRoom } from './arrays';
import { bothTrianglesError } from './compress';
import { SKIPPED } from './indices';
import { entriesIn, forEachPlace, type CheckedPiece } from './pieces';
import type { Shape } from './shape';
import type { CompressedPattern } from './types';

/** The variables of every piece of a symmetric matrix, and where each piece's values start in the sequence of all. */
export class PieceLayout {
  readonly count: number;
  readonly valueStart: Float64Array;
  /** For each variable, the pieces that list it. */
  private readonly touchStart: Int32Array;
  private readonly touching: Int32Array;

  constructor(
    readonly shape: Shape,
    readonly ptr: Int32Array,
    readonly variables: Int32Array,
    readonly isRow: Int32Array,
  ) {
    const count = (this.count = isRow.length);
    this.valueStart = new Float64Array(count + 1);
    for (let piece = 0; piece < count; piece++)
      this.valueStart[piece + 1] =
        this.valueStart[piece] + entriesIn(isRow[piece] === 1, ptr[piece + 1] - ptr[piece], shape);
    this.touchStart = new Int32Array(shape.n + 1);
    for (const variable of variables) if (variable !== SKIPPED) this.touchStart[variable + 1]++;
    const next = countsToStarts(this.touchStart).slice();
    this.touching = new Int32Array(this.touchStart[shape.n]);
    for (let piece = 0; piece < count; piece++) {
      for (let at = ptr[piece]; at < ptr[piece + 1]; at++)
        if (variables[at] !== SKIPPED) this.touching[next[variables[at]]++] = piece;
    }
  }

  static of(shape: Shape, pieces: Iterable<CheckedPiece>): PieceLayout {
    const [ptr, isRow] = [[0], [] as number[]];
    let variables = new Int32Array(1024);
    for (const piece of pieces) {
      const start = ptr[ptr.length - 1];
      const end = start + piece.variables.length;
      variables = withRoom(variables, end);
      variables.set(piece.variables, start);
      ptr.push(end);
      isRow.push(+piece.isRow);
    }
    return new PieceLayout(
      shape,
      Int32Array.from(ptr),
      variables.slice(0, ptr[ptr.length - 1]),
      Int32Array.from(isRow),
    );
  }

  /** Whether this is the piece with that number. */
  holds(index: number, { isRow, variables }: CheckedPiece): boolean {
    const { ptr } = this;
    return (
      this.isRow[index] === +isRow &&
      ptr[index + 1] - ptr[index] === variables.length &&
      variables.every((variable, at) => variable === this.variables[ptr[index] + at])
    );
  }

  /** Visits the entries of a piece that are in range. */
  forEachPlace(piece: number, visit: (i: number, j: number, k: number) => void): void {
    forEachPlace(
      this.isRow[piece] === 1,
      this.variables,
      this.ptr[piece],
      this.ptr[piece + 1],
      true,
      (i, j, k) => i !== SKIPPED && j !== SKIPPED && visit(i, j, k),
    );
  }

  /** The pieces that list any of these variables, ascending. */
  piecesTouching(variables: Int32Array): Int32Array {
    const { touchStart, touching } = this;
    const pieces = new Int32Array(
      variables.reduce((sum, variable) => sum + touchStart[variable + 1] - touchStart[variable], 0),
    );
    let length = 0;
    for (const variable of variables)
      for (let at = touchStart[variable]; at < touchStart[variable + 1]; at++) pieces[length++] = touching[at];
    return pieces.sort().filter((piece, at) => at === 0 || piece !== pieces[at - 1]);
  }

  /** The lower triangle of the sum's pattern, which the ordering needs. */
  pattern(): CompressedPattern {
    const { n } = this.shape;
    const ptr = new Int32Array(n + 1);
    this.forEachOfSum((_, j) => ptr[j + 1]++);
    const next = countsToStarts(ptr).slice();
    const row = new Int32Array(ptr[n]);
    this.forEachOfSum((i, j) => (row[next[j]++] = i));
    return { m: n, n, symmetry: 'symmetric', field: 'real', ptr, row };
  }

  /** Visits each place of the sum's lower triangle once, row after row. */
  private forEachOfSum(visit: (i: number, j: number) => void): void {
    const { ptr, variables, touchStart, touching, shape } = this;
    const seenIn = new Int32Array(shape.n).fill(-1);
    /** Whether row i gave its entry in each column (1), or that column's own row did (2). */
    const givenBy = new Uint8Array(shape.n);
    for (let i = 0; i < shape.n; i++) {
      for (let at = touchStart[i]; at < touchStart[i + 1]; at++) {
        const piece = touching[at];
        if (at > touchStart[i] && piece === touching[at - 1]) continue;
        const side = !this.isRow[piece] ? 0 : variables[ptr[piece]] === i ? 1 : 2;
        for (
          let k = ptr[piece] + (side === 1 ? 1 : 0), end = side === 2 ? ptr[piece] + 1 : ptr[piece + 1];
          k < end;
          k++
        ) {
          const j = variables[k];
          if (j === SKIPPED || j > i) continue;
          if (seenIn[j] !== i) visit(i, j);
          givenBy[j] = (seenIn[j] === i ? givenBy[j] : 0) | side;
          seenIn[j] = i;
          if (givenBy[j] === 3) throw bothTrianglesError(shape, i, j);
        }
      }
    }
  }
}
