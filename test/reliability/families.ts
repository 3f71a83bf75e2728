// Families of random matrices. A shape is { m, n, symmetry, field, isDefinite }.
import { entryOf, product, symmetrized, tabulate, transposed } from './dense';

export const pick = (random, items) => items[random.below(items.length)];
export const uniform = (random) => random.below(2 ** 30) / 2 ** 29 - 1 + random.below(2 ** 23) / 2 ** 52;
export const scalar = (field, part) => [part(), field === 'complex' ? part() : 0];

/** Fills a random pattern, from nearly empty to full. */
function scattered(random, { m, n, field, symmetry }, part) {
  const perRow = pick(random, [1, 2, 3, 5, n]);
  return symmetrized(
    tabulate(m, n, () => random.below(n) < perRow && scalar(field, part)),
    symmetry,
  );
}

/** Unit lower triangular, with under 1/2 in all beside the diagonal of any row, and so well conditioned. */
function unitLower(random, n, field) {
  const perRow = pick(random, [1, 2, 4]);
  const part = () => (random.sign() * random.size()) / (8 * perRow);
  let left = 0;
  return tabulate(n, n, (i, j) => {
    if (j === 0) left = perRow;
    return i === j ? [1, 0] : j < i && random.below(i) < perRow && left-- > 0 && scalar(field, part);
  });
}

/** Pivots of order 1 and 2 up to some rank, and what they say of the matrix. `size(k)` scales pivot k. */
function pivots(random, { m, n, symmetry, isDefinite }, size) {
  const most = Math.min(m, n);
  const isSkew = symmetry === 'skew-symmetric';
  let rank = isDefinite || random.below(3) ? most : random.below(most + 1);
  if (isSkew) rank -= rank % 2;
  const D = tabulate(m, n, () => {});
  const known = { rank, negative: 0, sign: 1, logAbs: 0 };
  for (let k = 0; k < rank; k++) {
    const value = (isDefinite ? 1 : random.sign()) * random.size() * size(k);
    const isPair = isSkew || (!isDefinite && k + 1 < rank && random.below(3) === 0);
    if (isPair) [D.re[(k + 1) * n + k], D.re[k * n + ++k]] = [value, isSkew ? -value : value];
    else D.re[k * n + k] = value;
    if (!isSkew && (isPair || value < 0)) [known.negative, known.sign] = [known.negative + 1, -known.sign];
    known.logAbs += (isPair ? 2 : 1) * Math.log(Math.abs(value));
  }
  return { D, known };
}

const signOf = (order) =>
  order.reduce((sign, place, k) => sign * (-1) ** order.slice(k).filter((later) => later < place).length, 1);

/** P L D U Q. With pivots of one size every operation is exact, so `known` holds of the matrix as stored. */
function fromFactors(random, shape, size) {
  const { m, n, field, symmetry } = shape;
  const isGeneral = symmetry === 'general';
  const { D, known } = pivots(random, shape, size);
  const L = unitLower(random, m, field);
  const U = transposed(isGeneral ? unitLower(random, n, field) : L, symmetry === 'hermitian' ? symmetry : 'symmetric');
  const whole = product(product(L, D), U);
  const rows = random.permutation(m);
  const columns = isGeneral ? random.permutation(n) : rows;
  if (isGeneral) known.sign *= signOf(rows) * signOf(columns);
  return {
    A: symmetrized(
      tabulate(m, n, (i, j) => entryOf(whole, rows[i], columns[j])),
      symmetry,
    ),
    known,
  };
}

/** Alters a random matrix entry by entry. */
function altered(random, shape, alter) {
  const A = scattered(random, shape, () => uniform(random));
  return {
    A: symmetrized(
      tabulate(shape.m, shape.n, (i, j) => alter(i, j, entryOf(A, i, j))),
      shape.symmetry,
    ),
  };
}

/** Each gives `{ A }`, with `known` where the rank, inertia and determinant are known and well determined. */
export const FAMILIES = {
  known: (random, shape) => fromFactors(random, shape, () => 1),
  graded(random, shape) {
    const digits = 4 + random.below(20);
    return { A: fromFactors(random, shape, (k) => 10 ** ((-digits * k) / shape.n)).A };
  },
  hilbert: (random, shape) => altered(random, shape, (i, j) => [1 / (i + j + 1), 0]),
  uniform: (random, shape) => altered(random, shape, (i, j, value) => value),
  cancelling: (random, shape) => ({ A: scattered(random, shape, () => random.below(3) - 1) }),
  wild(random, shape) {
    const digits = pick(random, [8, 30, 150]);
    return { A: scattered(random, shape, () => random.sign() * 10 ** (digits * uniform(random))) };
  },
  smallDiagonal(random, shape) {
    const size = pick(random, [0, 1e-17, 1e-9, 0.011, 0.11]);
    return altered(random, shape, (i, j, value) => (i === j ? [random.sign() * size, 0] : value));
  },
  saddle(random, shape) {
    const corner = shape.n - random.below(shape.n / 2 + 1);
    return altered(
      random,
      shape,
      (i, j, value) => (i < corner || j < corner) && (i === j ? [10 ** (8 * uniform(random)), 0] : value),
    );
  },
  // Wilkinson's matrix, whose last column grows geometrically if the diagonal is taken for pivots.
  growth(random, shape) {
    const diagonal = pick(random, [1, 0.11, 0.011]);
    return altered(random, shape, (i, j) => [j === shape.n - 1 ? 1 : i === j ? diagonal : -(i > j), 0]);
  },
};
