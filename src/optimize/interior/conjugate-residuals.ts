import { addMultiple, dot, setMultiple } from '../../matrix/vectors';

/** A matrix, and an approximation to its inverse. */
export interface Preconditioned {
  multiply(x: Float64Array, into: Float64Array): void;
  applyFactors(b: Float64Array, into: Float64Array): void;
}

const MOST_STEPS = 6;

/**
 * Refinement by generalized conjugate residuals (Eisenstat, Elman and Schultz, 1983), which mends the few directions that
 * regularization spoils far sooner than the plain kind.
 */
export class ConjugateResiduals {
  /** What each equation's residual may be. */
  readonly tolerance: Float64Array;
  private readonly residual: Float64Array;
  /** The corrections, and their images under the matrix. */
  private readonly basis: [Float64Array, Float64Array][] = [];

  constructor(
    private readonly system: Preconditioned,
    order: number,
  ) {
    [this.tolerance, this.residual] = [new Float64Array(order), new Float64Array(order)];
  }

  /** Solves, and gives the 2-norm of the residual over its tolerances. */
  solve(b: Float64Array, x: Float64Array): number {
    const { system, residual, basis, tolerance } = this;
    system.applyFactors(b, x);
    system.multiply(x, residual);
    for (let k = 0; k < b.length; k++) residual[k] = b[k] - residual[k];
    let error = this.weigh(residual);
    for (let step = 0; step < MOST_STEPS && error > 1 && error < Infinity; step++) {
      const [correction, image] = (basis[step] ??= [new Float64Array(b.length), new Float64Array(b.length)]);
      for (let k = 0; k < b.length; k++) image[k] = residual[k] * tolerance[k];
      system.applyFactors(image, correction);
      system.multiply(correction, image);
      this.weigh(image);
      for (let earlier = 0; earlier < step; earlier++) {
        const overlap = dot(image, basis[earlier][1]);
        addMultiple(image, -overlap, basis[earlier][1]);
        addMultiple(correction, -overlap, basis[earlier][0]);
      }
      const length = Math.sqrt(dot(image, image));
      if (!(length > 0 && length < Infinity)) break;
      setMultiple(image, 1 / length, image);
      setMultiple(correction, 1 / length, correction);
      const multiple = dot(image, residual);
      addMultiple(x, multiple, correction);
      addMultiple(residual, -multiple, image);
      const before = error;
      error = Math.sqrt(dot(residual, residual));
      if (step > 0 && error > 0.9 * before) break;
    }
    return error;
  }

  /** Divides a residual by its tolerances, and gives its 2-norm; Infinity if it is not finite. */
  private weigh(residual: Float64Array): number {
    const { tolerance } = this;
    let sum = 0;
    for (let k = 0; k < residual.length; k++) sum += (residual[k] /= tolerance[k]) ** 2;
    return sum < Infinity ? Math.sqrt(sum) : Infinity;
  }
}
