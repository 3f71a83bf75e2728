import { assembled } from './grids';

/** Numbers in [0, 1) from a linear congruential generator. */
const uniform = (state) => () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;

function shuffled(n, random) {
  const order = new Int32Array(n);
  for (let i = 0; i < n; i++) {
    const at = Math.floor(random() * (i + 1));
    order[i] = order[at];
    order[at] = i;
  }
  return order;
}

/** Each shape is `dense` full rows, then tridiagonal blocks of order `block`. One entry may be given n times. */
export const SHAPES = {
  diagonal: { block: 1 },
  chain: { block: Infinity },
  blocks: { block: 4 },
  arrow: { block: 1, dense: 1 },
  'dense rows': { block: 1, dense: 5 },
  'chain and dense rows': { block: Infinity, dense: 5 },
  'repeated entry': { block: 1, repeats: true },
};

/** An indefinite matrix has a zero diagonal in its dense rows, or else in its blocks. The last three are unsymmetric. */
export const KINDS = ['definite', 'indefinite', 'rows', 'columns', 'both'];

/** A nonsingular matrix of order n, a multiple of 4. The entries of its dense rows span `decades` powers of ten. */
export function awkwardMatrix(shape, kind, n, { shuffle = false, decades = 2 } = {}) {
  const { block, dense = 0, repeats } = SHAPES[shape];
  const isSymmetric = kind === 'definite' || kind === 'indefinite';
  const place = shuffle ? shuffled(n, uniform(1)) : new Int32Array(n).map((_, i) => i);
  return assembled(n, isSymmetric ? 'symmetric' : 'general', (putAt) => {
    const random = uniform(2);
    const put = (i, j, value) => putAt(place[i], place[j], value);
    const coupling = () => (random() < 0.5 ? -1 : 1) * 10 ** (decades * random());
    const isHollow = kind === 'indefinite' && dense === 0 && block > 1;
    for (let i = dense; i < n; i++) {
      if (!isHollow) put(i, i, (kind === 'indefinite' && dense === 0 && i % 2 ? -1 : 1) * (2 + random()));
      if (i > dense && i % block !== 0) {
        put(i, i - 1, isHollow && i % 2 ? 2 + random() : -random());
        if (!isSymmetric) put(i - 1, i, random());
      }
      for (let d = 0; d < dense; d++) {
        if (kind !== 'columns') put(d, i, coupling());
        if (kind === 'columns' || kind === 'both') put(i, d, coupling());
      }
    }
    for (let d = 0; kind !== 'indefinite' && d < dense; d++)
      put(d, d, kind === 'definite' ? 10 * n * 100 ** decades : 1);
    for (let copy = 0; repeats && copy < n; copy++) put(1, 0, random() / n);
  });
}
