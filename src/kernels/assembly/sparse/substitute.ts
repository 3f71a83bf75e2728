// Block substitution on the work vector, in stages, so that a dense tail can be solved between a block's two.
// Stage 2b is block b's U with the entries above it, and stage 2b + 1 is its L.
import { add, divide, isZero, multiply, Scalar, subtract } from 'arithmetic';
import { intAt } from '../memory/ints';
import { Factors, scalarAt, subtractSparse } from './factors';

/** A row's updates are summed before its right-hand side joins them, which spares a long row most of its rounding. */
function solveLower(factors: Factors, first: i32, end: i32): void {
  const work = factors.work;
  const start = factors.lowerStart;
  const index = factors.lowerIndex;
  const value = factors.lowerValue;
  const given = factors.given;
  for (let k = first; k < end; k++) {
    const known = add(load<Scalar>(scalarAt(work, k)), load<Scalar>(scalarAt(given, k)));
    store<Scalar>(scalarAt(work, k), known);
    if (!isZero(known)) inline.always(subtractSparse(work, index, value, intAt(start, k), intAt(start, k + 1), known));
  }
}

function solveUpper(factors: Factors, first: i32, end: i32): void {
  const work = factors.work;
  const pivot = factors.pivot;
  const start = factors.upperStart;
  const index = factors.upperIndex;
  const value = factors.upperValue;
  for (let k = end - 1; k >= first; k--) {
    const known = divide(load<Scalar>(scalarAt(work, k)), load<Scalar>(scalarAt(pivot, k)));
    store<Scalar>(scalarAt(work, k), known);
    inline.always(subtractSparse(work, index, value, intAt(start, k), intAt(start, k + 1), known));
  }
}

/** Element `column` of `work`, less the product of that sparse column with `work`. */
function lessProduct(work: usize, start: usize, index: usize, value: usize, column: i32): Scalar {
  let rest = load<Scalar>(scalarAt(work, column));
  for (let k = intAt(start, column), end = intAt(start, column + 1); k < end; k++) {
    rest = subtract(rest, multiply(load<Scalar>(scalarAt(value, k)), load<Scalar>(scalarAt(work, intAt(index, k)))));
  }
  return rest;
}

function solveUpperTransposed(factors: Factors, first: i32, end: i32): void {
  const work = factors.work;
  const start = factors.upperStart;
  const index = factors.upperIndex;
  const value = factors.upperValue;
  for (let k = first; k < end; k++) {
    const rest = inline.always(lessProduct(work, start, index, value, k));
    store<Scalar>(scalarAt(work, k), divide(rest, load<Scalar>(scalarAt(factors.pivot, k))));
  }
}

function solveLowerTransposed(factors: Factors, first: i32, end: i32): void {
  const work = factors.work;
  const start = factors.lowerStart;
  const index = factors.lowerIndex;
  const value = factors.lowerValue;
  for (let k = end - 1; k >= first; k--) {
    const rest = inline.always(lessProduct(work, start, index, value, k));
    store<Scalar>(scalarAt(work, k), rest);
  }
}

/** Runs the stages from `first` up to `end`, last first. */
export function substituteLu(factors: Factors, first: i32, end: i32): void {
  for (let stage = end - 1; stage >= first; stage--) {
    const from = intAt(factors.blockStart, stage >> 1);
    const to = intAt(factors.blockStart, (stage >> 1) + 1);
    if (stage & 1) solveLower(factors, from, to);
    else solveUpper(factors, from, to);
  }
}

/** Runs the stages from `first` up to `end`, transposed. */
export function substituteLuTransposed(factors: Factors, first: i32, end: i32): void {
  for (let stage = first; stage < end; stage++) {
    const from = intAt(factors.blockStart, stage >> 1);
    const to = intAt(factors.blockStart, (stage >> 1) + 1);
    if (stage & 1) solveLowerTransposed(factors, from, to);
    else solveUpperTransposed(factors, from, to);
  }
}

/** Takes a vector into this order. */
export function gatherScalars(from: usize, order: usize, count: i32, to: usize): void {
  for (let k = 0; k < count; k++) store<Scalar>(scalarAt(to, k), load<Scalar>(scalarAt(from, intAt(order, k))));
}

/** Undoes that. */
export function scatterScalars(from: usize, order: usize, count: i32, to: usize): void {
  for (let k = 0; k < count; k++) store<Scalar>(scalarAt(to, intAt(order, k)), load<Scalar>(scalarAt(from, k)));
}
