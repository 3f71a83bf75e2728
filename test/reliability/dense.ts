// Small dense matrices, real or complex, on which the random systems are built and judged.
export const zeros = (m, n) => ({ m, n, re: new Float64Array(m * n), im: new Float64Array(m * n) });

/** The matrix whose entry (i, j) is `entry(i, j)`, a pair of real and imaginary parts or nothing. */
export function tabulate(m, n, entry) {
  const A = zeros(m, n);
  for (let i = 0, at = 0; i < m; i++) {
    for (let j = 0; j < n; j++, at++) {
      const value = entry(i, j);
      if (value) [A.re[at], A.im[at]] = [value[0], value[1]];
    }
  }
  return A;
}

export const entryOf = (A, i, j, factor = 1) => [factor * A.re[i * A.n + j], factor * A.im[i * A.n + j]];

/** The entry that this symmetry puts opposite a given one. */
export const mirrored = ([re, im], symmetry) =>
  symmetry === 'skew-symmetric' ? [-re, -im] : [re, symmetry === 'hermitian' ? -im : im];

export const transposed = (A, symmetry = 'symmetric') =>
  tabulate(A.n, A.m, (i, j) => mirrored(entryOf(A, j, i), symmetry));

/** The matrix of this symmetry that has the lower triangle of `A`. */
export function symmetrized(A, symmetry) {
  if (symmetry === 'general') return A;
  return tabulate(A.n, A.n, (i, j) => {
    if (i !== j) return i > j ? entryOf(A, i, j) : mirrored(entryOf(A, j, i), symmetry);
    const [re, im] = entryOf(A, i, i);
    return symmetry !== 'skew-symmetric' && [re, symmetry === 'hermitian' ? 0 : im];
  });
}

export function product(A, B) {
  const C = zeros(A.m, B.n);
  for (let i = 0; i < A.m; i++) {
    for (let k = 0; k < A.n; k++) {
      const [re, im] = [A.re[i * A.n + k], A.im[i * A.n + k]];
      if (re === 0 && im === 0) continue;
      for (let j = 0, from = k * B.n, to = i * B.n; j < B.n; j++, from++, to++) {
        C.re[to] += re * B.re[from] - im * B.im[from];
        C.im[to] += re * B.im[from] + im * B.re[from];
      }
    }
  }
  return C;
}

/** The entries row after row, as the library stores vectors of this field. */
export const flattened = ({ re, im }, field) =>
  field === 'real' ? re : Array.from(re).flatMap((part, k) => [part, im[k]]);

/** The inverse of `flattened`. */
export const unflattened = (values, m, n, field) =>
  tabulate(m, n, (i, j) =>
    field === 'real' ? [values[i * n + j], 0] : [values[2 * (i * n + j)], values[2 * (i * n + j) + 1]],
  );
