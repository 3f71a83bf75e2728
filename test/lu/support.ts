import { expect } from 'vitest';
import { initialize, multiply } from '../../src/index';

export function seeded(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export function build(m, n, fill) {
  const A = { type: 'coordinate', m, n, row: [], col: [], val: [] };
  fill((i, j, value) => (A.row.push(i), A.col.push(j), A.val.push(value)));
  return A;
}

/** `null` stands for a stored zero. */
export const fromRows = (rows) =>
  build(rows.length, rows[0].length, (add) =>
    rows.forEach((row, i) => row.forEach((value, j) => value !== 0 && add(i, j, value ?? 0))),
  );

export function shuffled(n, random) {
  const order = Array.from({ length: n }, (_, k) => k);
  for (let k = n - 1; k > 0; k--) {
    const other = Math.floor(random() * (k + 1));
    [order[k], order[other]] = [order[other], order[k]];
  }
  return order;
}

/** Full rank, with a hidden transversal and `extra` further entries for each column. */
export function randomMatrix(m, n, extra, random) {
  const [rows, columns] = [shuffled(m, random), shuffled(n, random)];
  return build(m, n, (add) => {
    for (let k = 0; k < Math.min(m, n); k++) add(rows[k], columns[k], 1 + random());
    for (let k = 0; k < extra * n; k++) add(Math.floor(random() * m), Math.floor(random() * n), random() - 0.5);
  });
}

/** Convection and diffusion on a square grid. */
export const grid = (side, diagonal = 4.5) =>
  build(side * side, side * side, (add) => {
    for (let k = 0; k < side * side; k++) {
      add(k, k, diagonal);
      if (k % side > 0) {
        add(k, k - 1, -1.3);
        add(k - 1, k, -0.7);
      }
      if (k >= side) {
        add(k, k - side, -1.1);
        add(k - side, k, -0.9);
      }
    }
  });

export const transposed = (A) => ({ ...A, m: A.n, n: A.m, row: A.col, col: A.row });

export function factorized(name, A, control = {}, order = undefined) {
  const solver = initialize(name, { fallback: false, control: { maxIterativeRefinements: 0, ...control } });
  solver.analyse(A, order);
  solver.factorize(A);
  return solver;
}

/** The worst residual of a consistent system with A and one with its transpose, against the right-hand side. */
export function residual(solver, A) {
  const largest = (vector) => vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const residuals = [A, transposed(A)].map((M) => {
    const b = multiply(
      M,
      Float64Array.from({ length: M.n }, (_, k) => 2 + Math.sin(k)),
    );
    const product = multiply(M, solver.solve(b, { transpose: M !== A }));
    return largest(product.map((value, i) => value - b[i])) / (largest(b) || 1);
  });
  return Math.max(...residuals);
}

export const expectSolves = (solver, A) => expect(residual(solver, A)).toBeLessThan(1e-10);
