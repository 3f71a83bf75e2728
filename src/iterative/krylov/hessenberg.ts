import { modulus } from '../../matrix/arrays';

/** GMRES's least-squares problem, kept triangular by rotations as its columns arrive. */
export class Hessenberg {
  /** The column to fill before `add`. After `solve`, the solution. */
  readonly column: Float64Array;
  size = 0;
  /** The triangle, packed by columns. It doubles as needed, since a long cycle is seldom used up. */
  private triangle = new Float64Array(1024);
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly rightHandSide: Float64Array;

  /** The right-hand side is the first unit vector. */
  constructor(most: number) {
    this.column = new Float64Array(most + 1);
    this.cosines = new Float64Array(most);
    this.sines = new Float64Array(most);
    this.rightHandSide = new Float64Array(most + 1);
    this.rightHandSide[0] = 1;
  }

  /** The norm of the least residual. */
  get unmet(): number {
    return Math.abs(this.rightHandSide[this.size]);
  }

  /** Takes in `column`, unless its pivot would be `negligible`. */
  add(negligible: number): boolean {
    const { column, cosines, sines, rightHandSide, size } = this;
    for (let i = 0; i < size; i++) {
      const upper = column[i];
      column[i] = cosines[i] * upper + sines[i] * column[i + 1];
      column[i + 1] = cosines[i] * column[i + 1] - sines[i] * upper;
    }
    const pivot = modulus(column[size], column[size + 1]);
    if (!(pivot > negligible)) return false;
    cosines[size] = column[size] / pivot;
    sines[size] = column[size + 1] / pivot;
    column[size] = pivot;
    rightHandSide[size + 1] = -sines[size] * rightHandSide[size];
    rightHandSide[size] *= cosines[size];

    const { triangle } = this;
    const start = (size * (size + 1)) / 2;
    if (start + size >= triangle.length) (this.triangle = new Float64Array(2 * triangle.length)).set(triangle);
    for (let i = 0; i <= size; i++) this.triangle[start + i] = column[i];
    this.size++;
    return true;
  }

  solve(): Float64Array {
    const { column: solution, triangle, size } = this;
    solution.set(this.rightHandSide);
    for (let j = size - 1; j >= 0; j--) {
      const start = (j * (j + 1)) / 2;
      const value = (solution[j] /= triangle[start + j]);
      for (let i = 0; i < j; i++) solution[i] -= triangle[start + i] * value;
    }
    return solution;
  }
}
