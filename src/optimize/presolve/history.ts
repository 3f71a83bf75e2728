// The way back from the reduced problem.
import type { Point } from '../types';
import { END, type Lines } from './linked-matrix';

/** Turns a solution of the problem after a transformation into one of the problem before it, in place. */
export type Undo = (point: Point) => void;

/** The undoing of each transformation, and the rows and columns that they need, as those were at the time. */
export class History {
  readonly steps: Undo[] = [];
  /** A saved line is its length, then that many terms; it is known by where it starts. */
  readonly index: number[] = [];
  readonly value: number[] = [];

  /** Starts a saved line, for `append` to fill. */
  open(): number {
    this.value.push(0);
    return this.index.push(0) - 1;
  }

  append(saved: number, index: number, value: number): void {
    this.index[saved]++;
    this.index.push(index);
    this.value.push(value);
  }

  /** Saves a row or column, but for the entry `except`. */
  save({ first, next, across }: Lines, line: number, values: Float64Array, except = END): number {
    const saved = this.open();
    for (let e = first[line]; e !== END; e = next[e]) if (e !== except) this.append(saved, across[e], values[e]);
    return saved;
  }

  dot(saved: number, vector: Float64Array): number {
    const { index, value } = this;
    let sum = 0;
    for (let k = saved + index[saved]; k > saved; k--) sum += value[k] * vector[index[k]];
    return sum;
  }

  /** Adds to the multiplier of row `i`, and takes as much from those of its saved variables. */
  shiftMultiplier({ y, z }: Point, i: number, saved: number, change: number): void {
    const { index, value } = this;
    y[i] += change;
    for (let k = saved + index[saved]; k > saved; k--) z[index[k]] -= value[k] * change;
  }

  undo(point: Point): void {
    for (let k = this.steps.length - 1; k >= 0; k--) this.steps[k](point);
  }
}
