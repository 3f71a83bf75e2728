// Operations that WebAssembly does in its own way: kernels/assembly/portable.ts has their twins.
import type { int } from './types';

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
const POWERS = /* @__PURE__ */ Float64Array.from({ length: 2046 }, (_, k) => 2 ** (k - 1022));

/** `Math.max` without its care for NaN and -0, which takes a branch. */
export const larger = (a: number, b: number): number => (a < b ? b : a);

/** The e with 2^e <= value < 2^(e + 1), for a positive value; denormals give -1023. */
export function exponentOf(value: number): int {
  bits.setFloat64(0, value, true);
  return (bits.getUint16(6, true) >> 4) - 1023;
}

/** 2 to a power from -1022 to 1023. */
export function twoToThe(exponent: int): number {
  return POWERS[exponent + 1022];
}

/** Adds the sizes of two numbers to two neighbouring sums, in one step. */
export function addSizes(sums: Float64Array, at: int, a: number, b: number): void {
  sums[at] += Math.abs(a);
  sums[at + 1] += Math.abs(b);
}
