// What one seed stands for: a back-end, its controls, and up to three systems that share a pattern.
import { Random } from '../../src/conformance/random';
import { entryOf, flattened, product, tabulate, transposed } from './dense';
import { FAMILIES, pick, scalar, uniform } from './families';

export const AUTO = {
  name: 'auto',
  capabilities: { matrices: 'general', fields: ['real', 'complex'], rectangular: true, singular: true },
};

/** Controls under which a well-conditioned system must still be solved. */
const HARMLESS = {
  ordering: ['amd', 'amf', 'md', 'nd', 'indefinite', 'profile', 'band', 'natural'],
  scaling: ['matching', 'one-norm', 'infinity-norm'],
  nodeAmalgamation: [1, 4, 64],
  relativePivotTolerance: [0.1, 0.5],
  estimateError: [true],
  threads: [1, 2],
  maxInCoreStore: [0],
};
/** Controls that may cost the answer, but must never pass a wrong one. */
const RISKY = {
  scaling: ['none'],
  relativePivotTolerance: [0, 1e-8],
  pivotControl: ['none', 'definite'],
  maxIterativeRefinements: [0, 1],
  zeroPivotTolerance: [0, 1e-8],
  staticPivotTolerance: [1e-8],
};

const someOf = (random, choices) =>
  Object.fromEntries(
    Object.entries(choices).flatMap(([key, values]) => (random.below(4) ? [] : [[key, pick(random, values)]])),
  );

function drawShape(random, { matrices, fields, rectangular }) {
  const field = pick(random, fields);
  const selfAdjoint = field === 'real' ? 'symmetric' : 'hermitian';
  const symmetries = matrices === 'general' ? ['general', 'general', 'general', 'skew-symmetric'] : [];
  const symmetry = pick(random, [...symmetries, 'symmetric', selfAdjoint]);
  const largest = random.below(100) === 0 ? 150 : random.below(10) === 0 ? 40 : 10;
  const n = 1 + random.below(largest);
  const m = rectangular && symmetry === 'general' && random.below(3) === 0 ? 1 + random.below(largest) : n;
  return {
    m,
    n,
    field,
    symmetry,
    isDefinite: symmetry === selfAdjoint && random.below(5) < (matrices === 'definite' ? 4 : 1),
  };
}

/** A family's matrix, scaled exactly: all alike, or each row and column by its own power of 2, up to 1e150 together. */
function drawSystem(random, shape) {
  const { m, n, field, symmetry } = shape;
  const family = pick(
    random,
    shape.isDefinite ? ['known', 'known', 'graded', 'hilbert'] : ['known', 'known', 'known', ...Object.keys(FAMILIES)],
  );
  const { A: plain, known } = FAMILIES[family](random, shape);
  const [spread, level] =
    family === 'wild'
      ? [0, 0]
      : pick(random, [
          [0, 0],
          [0, 0],
          [0, 249],
          [0, -249],
          [5, 0],
          [30, 0],
          [249, 0],
        ]);
  const scales = (length) => Array.from({ length }, () => 2 ** (level + random.below(2 * spread + 1) - spread));
  const rowScale = scales(m);
  const columnScale = symmetry === 'general' ? scales(n) : rowScale;
  const A = tabulate(m, n, (i, j) => entryOf(plain, i, j, rowScale[i] * columnScale[j]));
  if (known) for (const scale of [...rowScale, ...columnScale]) known.logAbs += Math.log(scale);

  const transpose = random.below(4) === 0;
  const operator = transpose ? transposed(A) : A;
  const [equationScale, unknownScale] = transpose ? [columnScale, rowScale] : [rowScale, columnScale];
  const nrhs = n <= 10 && random.below(100) === 0 ? 35 : pick(random, [1, 1, 1, 2, 5]);
  const vectors = (scale) => tabulate(nrhs, scale.length, (_, i) => scalar(field, () => uniform(random) * scale[i]));
  const X = random.below(4) ? vectors(unknownScale.map((scale) => 1 / scale)) : undefined;
  const B = X
    ? product(X, transposed(operator))
    : vectors(random.below(2) ? equationScale : equationScale.map(() => 1));
  return {
    family,
    spread,
    known,
    A,
    operator,
    unknownScale,
    X,
    B,
    b: flattened(B, field),
    options: { nrhs, transpose },
  };
}

/** Gives each system its `matrix`, in coordinates: one pattern for all, shuffled, and in either triangle. */
function store(random, { m, n, field, symmetry }, systems) {
  const stored = symmetry !== 'general' && random.below(5) ? symmetry : 'general';
  const places = random
    .permutation(m * n)
    .filter((at) => systems.some(({ A }) => A.re[at] !== 0 || A.im[at] !== 0))
    .map((at) => [Math.floor(at / n), at % n])
    .filter(([i, j]) => stored === 'general' || i >= j)
    .map(([i, j]) => (stored === 'general' || random.below(2) ? [i, j] : [j, i]));
  const [row, col] = [0, 1].map((side) => places.map((place) => place[side]));
  for (const system of systems) {
    const val = flattened(
      tabulate(1, places.length, (_, k) => entryOf(system.A, row[k], col[k])),
      field,
    );
    system.matrix = { type: 'coordinate', symmetry: stored, field, m, n, row, col, val };
  }
}

export function draw(seed, backends) {
  const random = new Random(seed);
  const backend = backends[seed % backends.length];
  const shape = drawShape(random, backend.capabilities);
  const risky = random.below(4) === 0 ? someOf(random, RISKY) : {};
  const control = { ...(random.below(2) && someOf(random, HARMLESS)), ...risky };
  const systems = Array.from({ length: 1 + random.below(3) }, () => drawSystem(random, shape));
  store(random, shape, systems);
  return { backend, shape, control, isRisky: Object.keys(risky).length > 0, systems };
}
