import { Arena } from '../../src/kernels/arena';
import { realKernels } from '../../src/kernels/real';
import { bestTime, printTable } from './measure';

const ORDER = 768;
const DEPTH = 256;

/** Strips of three rows, each contiguous along the depth. */
function pack(from, to) {
  for (let strip = 0, at = 0; strip < ORDER; strip += 3) {
    for (let k = 0; k < DEPTH; k++) for (let i = 0; i < 3; i++) to[at++] = from[k * ORDER + strip + i];
  }
}

/** The best that plain TypeScript does: packed operands, and nine sums in registers. */
function scalarProduct(c, a, b) {
  for (let j = 0; j < ORDER; j += 3) {
    for (let i = 0; i < ORDER; i += 3) {
      let s00 = 0,
        s10 = 0,
        s20 = 0,
        s01 = 0,
        s11 = 0,
        s21 = 0,
        s02 = 0,
        s12 = 0,
        s22 = 0;
      for (let left = i * DEPTH, right = j * DEPTH, end = left + 3 * DEPTH; left < end; left += 3, right += 3) {
        const a0 = a[left],
          a1 = a[left + 1],
          a2 = a[left + 2];
        const b0 = b[right],
          b1 = b[right + 1],
          b2 = b[right + 2];
        s00 += a0 * b0;
        s10 += a1 * b0;
        s20 += a2 * b0;
        s01 += a0 * b1;
        s11 += a1 * b1;
        s21 += a2 * b1;
        s02 += a0 * b2;
        s12 += a1 * b2;
        s22 += a2 * b2;
      }
      const at = j * ORDER + i;
      c[at] -= s00;
      c[at + 1] -= s10;
      c[at + 2] -= s20;
      c[at + ORDER] -= s01;
      c[at + ORDER + 1] -= s11;
      c[at + ORDER + 2] -= s21;
      c[at + 2 * ORDER] -= s02;
      c[at + 2 * ORDER + 1] -= s12;
      c[at + 2 * ORDER + 2] -= s22;
    }
  }
}

export function run() {
  const operands = [ORDER * ORDER, ORDER * DEPTH, ORDER * DEPTH].map((length) =>
    Float64Array.from({ length }, (_, k) => Math.sin(k)),
  );
  const [c, a, b] = operands;
  const [left, right] = [a.slice(), b.slice()];
  const arena = new Arena(realKernels);
  const addresses = operands.map((values) => arena.allocate(values.byteLength));
  operands.forEach((values, which) => arena.heap.doubles(addresses[which], values.length).set(values));
  const plain = bestTime(() => {
    pack(a, left);
    pack(b, right);
    scalarProduct(c, left, right);
  });
  const simd = bestTime(() => arena.heap.kernels.subtractMatrixProduct(...addresses, ORDER, ORDER, DEPTH));
  arena.release();
  const row = (kernel, seconds) => ({
    kernel,
    'GFLOP/s': (2e-9 * ORDER * ORDER * DEPTH) / seconds,
    'times as fast': plain / seconds,
  });
  printTable(`Matrix product, ${ORDER} x ${ORDER} x ${DEPTH}, one thread`, [
    row('TypeScript, 3 x 3 register block', plain),
    row('WebAssembly SIMD', simd),
  ]);
}
