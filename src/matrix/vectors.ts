import { largestMagnitude } from './arrays';

/** The inner product. Four sums keep the additions from waiting on each other. */
export function dot(x: Float64Array, y: Float64Array): number {
  let first = 0,
    second = 0,
    third = 0,
    fourth = 0,
    i = 0;
  for (const end = x.length - 3; i < end; i += 4) {
    first += x[i] * y[i];
    second += x[i + 1] * y[i + 1];
    third += x[i + 2] * y[i + 2];
    fourth += x[i + 3] * y[i + 3];
  }
  for (; i < x.length; i++) first += x[i] * y[i];
  return first + second + (third + fourth);
}

/** The 2-norm, also where squares would leave the range. */
export function norm(x: Float64Array): number {
  const square = dot(x, x);
  if (square > 1e-280 && square < Infinity) return Math.sqrt(square);
  const largest = largestMagnitude(x, 1);
  if (!(largest > 0 && largest < Infinity)) return largest;
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += (x[i] / largest) ** 2;
  return largest * Math.sqrt(sum);
}

/** `y += factor x`. */
export function addMultiple(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i];
}

/** `to = a x + b y`. `to` may be either of them. */
export function combine(to: Float64Array, a: number, x: Float64Array, b: number, y: Float64Array): void {
  for (let i = 0; i < to.length; i++) to[i] = a * x[i] + b * y[i];
}

/** `to = factor x`. `to` may be `x`. */
export function setMultiple(to: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < to.length; i++) to[i] = factor * x[i];
}

/** Entry k of a fixed vector to which no null vector or eigenvector is likely to be orthogonal. */
export function probeEntry(k: number): number {
  return Math.sin((k + 1) ** 2);
}
