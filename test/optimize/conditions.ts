// Optimality conditions and certificates, checked in dense arithmetic that shares nothing with the methods.
import { toArrays } from 'sparsolve';
import { expect } from 'vitest';

const dot = (a, b) => Array.from(a).reduce((sum, value, k) => sum + value * b[k], 0);
const largest = (...vectors) => Math.max(0, ...vectors.flatMap((vector) => Array.from(vector, Math.abs)));

/** A minimization in nested arrays. `normals` and the bounds list the variables, then the constraints. */
export function denseOf({ n, H, g, A, cl, cu, xl, xu, sense }) {
  const sign = sense === 'maximize' ? -1 : 1;
  const filled = (given, length, value) => Array.from({ length }, (_, k) => given?.[k] ?? value);
  const identity = filled([], n, 0).map((_, i) => filled({ [i]: 1 }, n, 0));
  const rows = A ? toArrays(A) : [];
  return {
    sign,
    H: (H ? toArrays(H) : identity.map((row) => row.map(() => 0))).map((row) => row.map((entry) => sign * entry)),
    g: filled(g, n, 0).map((entry) => sign * entry),
    normals: [...identity, ...rows],
    lower: [...filled(xl, n, -Infinity), ...filled(cl, rows.length, -Infinity)],
    upper: [...filled(xu, n, Infinity), ...filled(cu, rows.length, Infinity)],
  };
}

const combination = (normals, weights, n) =>
  Array.from({ length: n }, (_, j) => normals.reduce((sum, normal, k) => sum + normal[j] * weights[k], 0));

export function expectFeasible(problem, x, tolerance = 1e-6) {
  const { normals, lower, upper } = denseOf(problem);
  normals.forEach((normal, k) => {
    const value = dot(normal, x);
    const size = 1 + dot(normal.map(Math.abs), x.map(Math.abs));
    expect(Math.max(lower[k] - value, value - upper[k])).toBeLessThanOrEqual(tolerance * size);
  });
}

export function expectFirstOrder(problem, { x, y, z, objective }, tolerance = 1e-6) {
  const { sign, H, g, normals, lower, upper } = denseOf(problem);
  expectFeasible(problem, x, tolerance);
  const multipliers = [...z, ...y].map((entry) => sign * entry);
  const gradient = H.map((row, j) => dot(row, x) + g[j]);
  const residual = combination(normals, multipliers, x.length).map((entry, j) => entry - gradient[j]);
  const size = 1 + largest(g, gradient, z);
  expect(largest(residual)).toBeLessThanOrEqual(tolerance * size);
  multipliers.forEach((multiplier, k) => {
    const distance = Math.abs(dot(normals[k], x) - (multiplier > 0 ? lower : upper)[k]);
    if (distance === Infinity) expect(Math.abs(multiplier)).toBeLessThanOrEqual(tolerance * size);
    else if (lower[k] < upper[k])
      expect(Math.abs(multiplier) * distance).toBeLessThanOrEqual(tolerance * (1 + Math.abs(objective)));
  });
  const value = (sign * (dot(gradient, x) + dot(g, x))) / 2 + (problem.f ?? 0);
  expect(Math.abs(value - objective)).toBeLessThanOrEqual(1e-9 * (1 + Math.abs(value) + size * largest(x)));
}

/** The eigenvalues of a small symmetric matrix, by Jacobi rotations. */
function eigenvalues(matrix) {
  const a = matrix.map((row) => [...row]);
  for (let sweep = 0; sweep < 20; sweep++) {
    for (let p = 0; p < a.length; p++) {
      for (let q = 0; q < p; q++) {
        const angle = Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p])) / 2 || 0;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        for (const row of a) [row[p], row[q]] = [c * row[p] - s * row[q], s * row[p] + c * row[q]];
        [a[p], a[q]] = [a[p].map((v, k) => c * v - s * a[q][k]), a[p].map((v, k) => s * v + c * a[q][k])];
      }
    }
  }
  return a.map((row, k) => row[k]);
}

/** The Hessian has no negative eigenvalue on the null space of the constraints and bounds that `x` meets. */
export function expectSecondOrder(problem, { x }) {
  const { H, normals, lower, upper } = denseOf(problem);
  const basis = [];
  const extend = (given) => {
    let vector = given;
    for (const known of [...basis, ...basis]) {
      const overlap = dot(known, vector);
      vector = vector.map((entry, j) => entry - overlap * known[j]);
    }
    const length = Math.hypot(...vector);
    if (length > 1e-8) basis.push(vector.map((entry) => entry / length));
  };
  const distance = (normal, k) => Math.min(dot(normal, x) - lower[k], upper[k] - dot(normal, x));
  normals.filter((normal, k) => distance(normal, k) < 1e-4).forEach(extend);
  const rank = basis.length;
  normals.slice(0, x.length).forEach(extend);
  const free = basis.slice(rank);
  const reduced = free.map((u) =>
    free.map((v) =>
      dot(
        u,
        H.map((row) => dot(row, v)),
      ),
    ),
  );
  expect(Math.min(0, ...eigenvalues(reduced))).toBeGreaterThan(-1e-6 * (1 + largest(...H)));
}

export function expectCertificate(problem, { x, certificate, inform }) {
  const { H, g, normals, lower, upper } = denseOf(problem);
  expect(certificate.kind).toBe({ [-5]: 'infeasible', [-7]: 'unbounded' }[inform.status]);
  if (certificate.kind === 'infeasible') {
    const weights = [...certificate.z, ...certificate.y];
    expect(largest(combination(normals, weights, x.length))).toBeLessThanOrEqual(1e-7 * largest(weights));
    expect(weights.reduce((sum, w, k) => sum + (w && w * (w > 0 ? lower : upper)[k]), 0)).toBeGreaterThan(0);
    return;
  }
  const d = certificate.direction;
  expectFeasible(problem, x);
  normals.forEach((normal, k) => {
    const change = dot(normal, d);
    if (Number.isFinite((change > 0 ? upper : lower)[k])) expect(Math.abs(change)).toBeLessThan(1e-7);
  });
  const Hd = H.map((row) => dot(row, d));
  expect(dot(d, Hd)).toBeLessThan(1e-7);
  if (dot(d, Hd) > -1e-9)
    expect(
      dot(g, d) +
        dot(
          Hd.map((entry) => (Math.abs(entry) > 1e-7 ? entry : 0)),
          x,
        ),
    ).toBeLessThan(0);
}

/** Whatever a result claims, it proves. */
export function expectProven(problem, result) {
  expect([0, -5, -7], result.inform.message).toContain(result.inform.status);
  if (result.inform.status !== 0) return expectCertificate(problem, result);
  expectFirstOrder(problem, result);
  expectSecondOrder(problem, result);
}
