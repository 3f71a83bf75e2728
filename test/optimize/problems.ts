// Problems that the tests of several methods share.
import { fromRows } from '../support';
import { Builder } from './presolve-problems';

/** `SPARSOLVE_TEST_DEPTH=100` multiplies the number of random cases. */
export const seeds = (count) =>
  Array.from({ length: count * Number(process.env.SPARSOLVE_TEST_DEPTH ?? 1) }, (_, k) => k + 1);

/** A degenerate convex problem with every kind of bound and a dependent row, and its optimal objective. */
export function solvable(seed, isQuadratic, size = 12) {
  const builder = new Builder(Math.imul(seed, 2654435761));
  const n = builder.integer(1, size);
  for (let j = 0; j < n; j++) builder.variable();
  for (let i = builder.integer(0, size); i > 0; i--) builder.constraint(builder.someTerms(4));
  if (builder.constraints.length > 0) builder.constraint(builder.constraints[0].terms, 0, 0);
  for (let k = isQuadratic ? builder.integer(1, n) : 0; k > 0; k--) builder.squares.push(builder.someTerms(3));
  return builder.finish(builder.pick(['minimize', 'maximize']));
}

/** Small whole numbers at random: often degenerate, infeasible or unbounded. */
export function arbitrary(seed, kind: 'linear' | 'convex' | 'indefinite') {
  const random = new Builder(Math.imul(seed, 2654435761));
  const [n, m] = [random.integer(1, 7), random.integer(0, 5)];
  const list = (length, make) => Array.from({ length }, (_, k) => make(k));
  const entry = () => random.pick([0, 0, 0, 1, -1, 2, -3]);
  const ranges = (length) => {
    const centres = list(length, entry);
    return [-1, 1].map((side) =>
      centres.map((centre) => centre + side * random.pick([0, 1, 4, 4, Infinity, Infinity])),
    );
  };
  const [[xl, xu], [cl, cu]] = [ranges(n), ranges(m)];
  const B = list(n, () => list(n, entry));
  const hessian = {
    linear: () => 0,
    convex: (i, j) => B.slice(n >> 1).reduce((sum, row) => sum + row[i] * row[j], 0),
    indefinite: (i, j) => B[i][j] + B[j][i],
  }[kind];
  const H = fromRows(list(n, (i) => list(n, (j) => hessian(i, j))));
  return { n, m, H, g: list(n, entry), A: { type: 'dense', m, n, val: list(m * n, entry) }, xl, xu, cl, cu };
}

/** Minimize (x - 1)^2 + (y - 2.5)^2 on a pentagon (Nocedal and Wright, example 16.4). */
export const PENTAGON = {
  n: 2,
  H: { type: 'scaled_identity', n: 2, val: [2] },
  g: [-2, -5],
  f: 7.25,
  A: fromRows([
    [1, -2],
    [-1, -2],
    [-1, 2],
  ]),
  cl: [-2, -6, -2],
  xl: [0, 0],
};
