// Residuals in integer arithmetic: no rounding, overflow or underflow, and nothing shared with the library.
const bits = new DataView(new ArrayBuffer(8));

/** A finite double as `digits * 2 ** exponent`. */
function split(value) {
  bits.setFloat64(0, value);
  const high = bits.getUint32(0);
  const biased = (high >>> 20) & 0x7ff;
  const digits = ((high & 0xfffff) + (biased ? 0x100000 : 0)) * 2 ** 32 + bits.getUint32(4);
  return { digits: BigInt(Math.sign(value) * digits), exponent: Math.max(biased, 1) - 1075 };
}

/** The base-2 logarithm of the size of the sum of the products of these pairs. */
function logOfSum(pairs) {
  let [sum, unit] = [0n, 0];
  for (const [left, right] of pairs) {
    if (left === 0 || right === 0) continue;
    const [a, b] = [split(left), split(right)];
    const exponent = a.exponent + b.exponent;
    if (exponent < unit) [sum, unit] = [sum << BigInt(unit - exponent), exponent];
    sum += (a.digits * b.digits) << BigInt(exponent - unit);
  }
  const spare = Math.max(0, 4 * sum.toString(16).length - 64);
  return Math.log2(Math.abs(Number(sum >> BigInt(spare)))) + spare + unit;
}

const logOfBoth = (a, b) => (Math.max(a, b) === -Infinity ? a : Math.max(a, b) + Math.log2(1 + 2 ** -Math.abs(a - b)));
const logSize = ({ re, im }, at) => logOfBoth(2 * Math.log2(Math.abs(re[at])), 2 * Math.log2(Math.abs(im[at]))) / 2;

function logOfLargest(vectors, column) {
  let largest = -Infinity;
  for (let i = 0; i < vectors.n; i++) largest = Math.max(largest, logSize(vectors, column * vectors.n + i));
  return largest;
}

/**
 * The largest `|b - A x|[i] / (|row i| |x| + |b[i]|)`, as docs/accuracy.md defines it; an empty row is measured against
 * all of b. Each row of `X` and `B` is one vector.
 */
export function backwardError(A, X, B) {
  if (!X.re.every(Number.isFinite) || !X.im.every(Number.isFinite)) return Infinity;
  let worst = -Infinity;
  for (let column = 0; column < X.m; column++) {
    const sizeOfX = logOfLargest(X, column);
    for (let i = 0, given = column * B.n; i < A.m; i++, given++) {
      const [real, imaginary] = [[[B.re[given], -1]], [[B.im[given], -1]]];
      let sizeOfRow = -Infinity;
      for (let j = 0, a = i * A.n, x = column * X.n; j < A.n; j++, a++, x++) {
        if (A.re[a] === 0 && A.im[a] === 0) continue;
        real.push([A.re[a], X.re[x]], [-A.im[a], X.im[x]]);
        imaginary.push([A.re[a], X.im[x]], [A.im[a], X.re[x]]);
        sizeOfRow = logOfBoth(sizeOfRow, logSize(A, a));
      }
      const residual = logOfBoth(2 * logOfSum(real), 2 * logOfSum(imaginary)) / 2;
      const scale =
        sizeOfRow === -Infinity ? logOfLargest(B, column) : logOfBoth(sizeOfRow + sizeOfX, logSize(B, given));
      if (residual > -Infinity) worst = Math.max(worst, residual - scale);
    }
  }
  return 2 ** worst;
}
