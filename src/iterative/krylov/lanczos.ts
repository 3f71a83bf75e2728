import { addMultiple, dot, norm, setMultiple } from '../../matrix/vectors';
import type { IterationRequest, Run } from './run';

/** The work vectors that the process takes. */
export const LANCZOS_VECTORS = 5;

/**
 * The preconditioned Lanczos process, which makes the tridiagonal T = V^T A V a column at a time. It starts with
 * `precondition` and `measure`; each step is then `multiply`, `precondition` and `measure`.
 */
export class Lanczos {
  /** The latest column of V. */
  readonly basis: Float64Array;
  /** What is left of A times that, after orthogonalization. */
  remainder: Float64Array;
  /** The latest column of T: above, on and below the diagonal. At the start, `below` is the residual's M-norm. */
  above = 0;
  diagonal = 0;
  below = 0;
  /** The largest entry of T so far. */
  largest = 0;
  private steps = 0;
  /** The latest two columns of V, each before M was applied. */
  private current: Float64Array;
  private previous: Float64Array;
  private readonly preconditioned: Float64Array;

  constructor(private readonly run: Run) {
    this.basis = run.vector(0);
    this.remainder = run.vector(1);
    this.current = run.vector(2).fill(0);
    this.previous = run.vector(3);
    this.preconditioned = run.vector(4);
    this.remainder.set(run.residual);
  }

  /** Whether an entry of T, or a pivot, is lost in its rounding. */
  isNegligible(value: number): boolean {
    return !(Math.abs(value) > 4 * Number.EPSILON * this.largest);
  }

  multiply(): IterationRequest {
    const spare = this.previous;
    this.previous = this.current;
    this.current = this.remainder;
    this.remainder = spare;
    setMultiple(this.current, 1 / this.below, this.current);
    setMultiple(this.basis, 1 / this.below, this.preconditioned);
    this.above = this.steps++ > 0 ? this.below : 0;
    return this.run.multiply(this.basis, this.remainder);
  }

  precondition(): IterationRequest {
    if (this.steps > 0) {
      addMultiple(this.remainder, -this.above, this.previous);
      this.diagonal = dot(this.basis, this.remainder);
      addMultiple(this.remainder, -this.diagonal, this.current);
    }
    return this.run.precondition(this.remainder, this.preconditioned);
  }

  /** Completes the column of T, and says whether M still seems positive definite. */
  measure(): boolean {
    const { remainder, preconditioned } = this;
    const square = dot(remainder, preconditioned);
    this.below = this.run.task.isPreconditioned ? Math.sqrt(Math.abs(square)) : norm(remainder);
    if (this.steps === 0) return !(square <= 0);
    this.largest = Math.max(this.largest, Math.abs(this.diagonal), this.below);
    return !(square < 0) || this.isNegligible(this.below);
  }
}
