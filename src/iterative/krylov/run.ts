import type { IterationFailure } from '../../contract/iteration';
import type { GmresOptions } from './gmres';

/** A product that an iteration waits for. The object is reused, so it holds only until the next request. */
export interface IterationRequest {
  /** Whether to apply the matrix or the preconditioner. */
  readonly kind: 'multiply' | 'precondition';
  /** The vector to apply it to, which must stay as it is. */
  readonly input: Float64Array;
  /** Receives the product. */
  readonly output: Float64Array;
}

/** How far an iteration has come. The object is reused. */
export interface IterationState {
  /** The iterations so far. */
  readonly iterations: number;
  /** The method's own figure for the 2-norm of `b - A x`. */
  readonly residualNorm: number;
  /** The current solution, which must stay as it is. */
  readonly x: Float64Array;
}

/** What one solve is to do. */
export interface Task extends GmresOptions {
  /** The 2-norm of the residual to reach. */
  readonly tolerance: number;
  readonly maxIterations: number;
  readonly isPreconditioned: boolean;
  /** Lends the work vectors, each under a number. By default they are new arrays. */
  vector?(index: number): Float64Array;
  /** Hears of every iteration. */
  step(residualNorm: number): void;
  /** The caller's own rule. */
  stop?(state: IterationState): boolean;
}

/** A method, from the residual in `run` until `run` tells it to end or it cannot go on. It returns any trouble. */
export type Steps = Generator<IterationRequest, Extract<IterationFailure, 'breakdown' | 'not-definite'> | void, void>;

/** A residual that has grown by this much has lost every digit of the one that it came from. */
const DIVERGENCE = 1 / Number.EPSILON;

/** What the methods share: the vectors, the requests, and the decision to end. It lasts through restarts. */
export class Run implements IterationState {
  iterations = 0;
  residualNorm = NaN;
  /** `b - A x` over `unit`. A method may overwrite it. */
  readonly residual: Float64Array;
  /** The residual's norm at the latest start. Methods work in this unit, so that no inner product leaves the range. */
  unit = 1;
  /** The starts so far that gained nothing. */
  setbacks = 0;
  /** The least norm of `M (b - A x)` at a start, for a method that minimizes that and may let the true one rise. */
  leastPreconditioned = Infinity;
  /** Whether the caller's own rule is met. */
  isAccepted = false;
  private readonly request: { -readonly [Key in keyof IterationRequest]: IterationRequest[Key] };
  private readonly vectors: Float64Array[] = [];
  private best?: Float64Array;
  private bestNorm = Infinity;

  constructor(
    readonly x: Float64Array,
    readonly task: Task,
  ) {
    this.residual = this.vector(-1);
    this.request = { kind: 'multiply', input: x, output: this.residual };
  }

  /** A work vector, which holds whatever the last start left in it. */
  vector(index: number): Float64Array {
    return (this.vectors[index + 1] ??= this.task.vector?.(index + 1) ?? new Float64Array(this.x.length));
  }

  multiply(input: Float64Array, output: Float64Array): IterationRequest {
    return this.ask('multiply', input, output);
  }

  precondition(input: Float64Array, output: Float64Array): IterationRequest {
    return this.ask('precondition', input, output);
  }

  /** Counts an iteration that left a residual of this norm, in `unit`s, and says whether it is the last. */
  ends(size: number): boolean {
    const { task } = this;
    this.iterations++;
    this.residualNorm = size * this.unit;
    task.step(this.residualNorm);
    if (!(size < DIVERGENCE)) return true;
    if (task.stop?.(this)) this.isAccepted = true;
    return this.isAccepted || this.residualNorm <= task.tolerance || this.iterations >= task.maxIterations;
  }

  /** The same for a method whose residuals may rise: it also remembers the best `x`. */
  endsUnevenly(size: number): boolean {
    if (size < this.bestNorm) {
      this.bestNorm = size;
      (this.best ??= new Float64Array(this.x.length)).set(this.x);
    }
    return this.ends(size);
  }

  /** Goes back to the best `x` since the latest start. */
  recallBest(): void {
    if (this.bestNorm < Infinity && !this.isAccepted) this.x.set(this.best!);
    this.bestNorm = Infinity;
  }

  private ask(kind: IterationRequest['kind'], input: Float64Array, output: Float64Array): IterationRequest {
    const { request } = this;
    request.kind = kind;
    request.input = input;
    request.output = output;
    return request;
  }
}
