import { largestMagnitude } from '../../matrix/arrays';
import { addMultiple, dot } from '../../matrix/vectors';
import { allBounds, type Model } from '../model';
import { addProduct, addTransposedProduct } from '../sparse';
import type { Point } from '../types';
import { clamp } from '../vectors';

/** A constraint may be this far beyond its bound, relative to the bound, and count as met. */
export const SLACK = 1e-10;

/** The price of violating the bounds on `x`, then the constraints, in the scaled model. */
export interface Penalty {
  readonly weight: Float64Array;
  /** Whether each must be met in the end. Its weight then counts only until it is, and is infinite from there on. */
  readonly isHard: Uint8Array;
}

/**
 * A point of the l1 merit function. Its terms are the bounds on `x`, then the constraints. Each is in the working set,
 * or violated, or neither. One of the last kind that depends on the working set may carry a multiplier of its own.
 */
export class State {
  /** `x`, then `Ax`. */
  readonly value: Float64Array;
  /** The bounds as they are shifted for now. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** -1 or 1 for a term that the working set holds at its lower or upper bound. */
  readonly held: Int8Array;
  /** -1 or 1 for a term that counts as below or above its bounds, even if it is on one. */
  readonly violated: Int8Array;
  /** `z`, then `y`. */
  readonly multiplier: Float64Array;
  /** `Hx + g`. */
  readonly gradient: Float64Array;
  private seed = 1;

  constructor(
    readonly model: Model,
    readonly penalty: Penalty,
  ) {
    const size = model.n + model.m;
    [this.lower, this.upper] = allBounds(model);
    [this.value, this.multiplier] = [new Float64Array(size), new Float64Array(size)];
    [this.held, this.violated] = [new Int8Array(size), new Int8Array(size)];
    this.gradient = new Float64Array(model.n);
  }

  get objective(): number {
    return (dot(this.gradient, this.value) + dot(this.model.g, this.value)) / 2 + this.model.f;
  }

  /** Whether a term that must be met is not. */
  get isInfeasible(): boolean {
    return this.violated.some((side, k) => side !== 0 && this.penalty.isHard[k] === 1);
  }

  get largestViolation(): number {
    return this.value.reduce((most, value, k) => Math.max(most, this.lower[k] - value, value - this.upper[k]), 0);
  }

  /** The size against which gradients and multipliers are judged. */
  get dualSize(): number {
    return Math.max(1, largestMagnitude(this.gradient, 1));
  }

  boundAt(k: number, side: number): number {
    return side < 0 ? this.lower[k] : this.upper[k];
  }

  /** Computes `Ax` and the gradient afresh. */
  evaluate(): void {
    const { n, H, g, A } = this.model;
    addProduct(this.value.subarray(n).fill(0), 1, A, this.value);
    this.gradient.set(g);
    addTransposedProduct(this.gradient, 1, H, this.value);
  }

  /** Brings the terms outside the working set into line with their values. */
  classify(): void {
    const { value, lower, upper, held, violated, multiplier } = this;
    for (let k = 0; k < value.length; k++) {
      if (held[k]) continue;
      const slack = 10 * SLACK * (1 + Math.abs(value[k]));
      const [below, above] = [lower[k] - value[k], value[k] - upper[k]];
      // On its bound a term keeps the multiplier that it had, if the sign suits.
      const keeps = Math.abs(multiplier[k] > 0 ? below : above) <= slack && !(violated[k] && this.penalty.isHard[k]);
      if (below > slack || above > slack) this.setViolated(k, below > slack ? -1 : 1);
      else if (!keeps) this.setViolated(k, 0);
    }
  }

  /** Takes a term out of the working set, if it is there, to the given side of its bounds or, for 0, between them. */
  setViolated(k: number, side: number): void {
    this.held[k] = 0;
    this.violated[k] = side;
    this.multiplier[k] = side && -side * this.penalty.weight[k];
  }

  /** Puts a term in the working set. Its bound is shifted to its value, so that the point need not move. */
  hold(k: number, side: number): void {
    const { lower, upper, value } = this;
    if (lower[k] === upper[k]) lower[k] = upper[k] = value[k];
    else (side < 0 ? lower : upper)[k] = value[k];
    this.held[k] = side;
    this.violated[k] = 0;
  }

  /** Moves by `length` times a direction's change in every term and in the gradient. */
  advance(length: number, change: Float64Array, gradientChange: Float64Array): void {
    addMultiple(this.value, length, change);
    addMultiple(this.gradient, length, gradientChange);
  }

  /** Writes `Hx + g - A'y - z`, after choosing the multipliers of the held variables to make their entries zero. */
  reducedGradient(into: Float64Array): Float64Array {
    const { n, A } = this.model;
    const { held, multiplier } = this;
    into.set(this.gradient);
    addTransposedProduct(into, -1, A, multiplier.subarray(n));
    for (let j = 0; j < n; j++) {
      if (held[j]) multiplier[j] = into[j];
      into[j] -= multiplier[j];
    }
    return into;
  }

  /** Loosens at random the bounds that are met but not held, so that no two block a step at once (Charnes, 1952). */
  perturb(size: number): void {
    const { value, lower, upper, held, multiplier } = this;
    for (let k = 0; k < value.length; k++) {
      if (held[k] || (multiplier[k] !== 0 && !this.violated[k])) continue;
      this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
      const shift = size * (1 + this.seed / 2 ** 32) * (1 + Math.abs(value[k]));
      if (Math.abs(value[k] - lower[k]) < shift / 2) lower[k] = value[k] - shift;
      if (Math.abs(value[k] - upper[k]) < shift / 2) upper[k] = value[k] + shift;
    }
    this.classify();
  }

  /** Takes back every shift of the bounds. */
  restoreBounds(): void {
    const [lower, upper] = allBounds(this.model);
    this.lower.set(lower);
    this.upper.set(upper);
  }

  /** The interval in which a held term's multiplier shows that releasing it gains nothing, for a lower bound. */
  private multiplierRange(k: number): [least: number, most: number] {
    const most = this.penalty.isHard[k] ? Infinity : this.penalty.weight[k];
    return [this.lower[k] === this.upper[k] ? -most : 0, most];
  }

  /** The point, within its hard bounds, with each multiplier in its interval. */
  point(): Point {
    const { n, xl, xu } = this.model;
    const multipliers = this.multiplier.map((multiplier, k) => {
      const sign = -this.held[k];
      const [least, most] = this.multiplierRange(k);
      return sign ? sign * clamp(sign * multiplier, least, most) : multiplier;
    });
    const x = this.value.slice(0, n).map((value, j) => (this.penalty.isHard[j] ? clamp(value, xl[j], xu[j]) : value));
    return { x, y: multipliers.slice(n), z: multipliers.slice(0, n) };
  }
}
