// Finite-difference matrices, for tests and benchmarks.

/** A coordinate matrix in typed arrays, from a function that puts its entries. */
export function assembled(n, symmetry, putEntries) {
  let count = 0;
  putEntries(() => count++);
  const [row, col, val] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
  let at = 0;
  putEntries((i, j, value) => {
    row[at] = i;
    col[at] = j;
    val[at++] = value;
  });
  return { type: 'coordinate', n, symmetry, row, col, val };
}

const pointsOf = (sides) => sides.reduce((product, side) => product * side);

/** Calls `visit(point, next)` for each pair of neighbours on a grid. */
function forEachLink(sides, visit) {
  const n = pointsOf(sides);
  for (let axis = 0, step = 1; axis < sides.length; step *= sides[axis++]) {
    const span = step * sides[axis];
    for (let point = 0; point < n; point++) if ((point % span) + step < span) visit(point, point + step);
  }
}

/** Minus the Laplacian, less `shift` on the diagonal: indefinite once that passes the least eigenvalue. */
export const diffusion = (sides, shift = 0) =>
  assembled(pointsOf(sides), 'symmetric', (put) => {
    for (let point = 0; point < pointsOf(sides); point++) put(point, point, 2 * sides.length - shift);
    forEachLink(sides, (point, next) => put(next, point, -1));
  });

/** Diffusion with a steady drift along every axis, by central differences. */
export const drift = (sides, speed = 0.6) =>
  assembled(pointsOf(sides), 'general', (put) => {
    for (let point = 0; point < pointsOf(sides); point++) put(point, point, 2 * sides.length);
    forEachLink(sides, (point, next) => {
      put(next, point, -1 - speed);
      put(point, next, -1 + speed);
    });
  });

/** [weight I, K; K, 0] for the diffusion matrix K. With a small weight, no diagonal entry is a stable pivot. */
export function saddlePoint(sides, weight) {
  const points = pointsOf(sides);
  return assembled(2 * points, 'symmetric', (put) => {
    for (let point = 0; point < points; point++) {
      put(point, point, weight);
      put(points + point, point, 2 * sides.length);
    }
    forEachLink(sides, (point, next) => {
      put(points + point, next, -1);
      put(points + next, point, -1);
    });
  });
}

/** A right-hand side with no pattern to it. */
export const wave = (length) => Float64Array.from({ length }, (_, k) => Math.sin(k * k + 1));
