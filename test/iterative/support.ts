import { multiply, toCoordinate } from 'sparsolve';
import { assembled } from '../support/grids';

export const ones = (n) => new Float64Array(n).fill(1);

/** `|b - A x| / |b|`, by the facade's own product. */
export function relativeResidual(A, x, b) {
  const image = multiply(A, x);
  const size = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
  return size(image.map((value, i) => b[i] - value)) / size(b);
}

/** The matrix with `change(i, j, value)` for each stored entry. */
export function mapped(A, change) {
  const { row, col, val, ...rest } = toCoordinate(A);
  return { ...rest, row, col, val: val.map((value, k) => change(row[k], col[k], value)) };
}

export const transposed = (A) => ({ ...A, row: A.col, col: A.row });

/** The rows of a preconditioner's matrix, or of its transpose. */
export function denseOf(preconditioner, n, transpose = false) {
  const columns = Array.from({ length: n }, (_, j) => {
    const [unit, column] = [new Float64Array(n), new Float64Array(n).fill(NaN)];
    unit[j] = 1;
    preconditioner.apply(unit, column, transpose);
    return column;
  });
  return columns.map((_, i) => columns.map((column) => column[i]));
}

/** Diffusion on a square with no fixed point, and so singular; `conductance(i, j, axis)` is that of a link. */
export const network = (side, conductance, leak = 0) =>
  assembled(side * side, 'symmetric', (put) => {
    for (let point = 0; point < side * side; point++) {
      const [i, j] = [point % side, Math.floor(point / side)];
      if (i === 0) put(point, point, leak);
      for (const axis of [0, 1]) {
        if ([i, j][axis] === side - 1) continue;
        const [next, value] = [point + side ** axis, conductance(i, j, axis)];
        put(point, point, value);
        put(next, next, value);
        put(next, point, -value);
      }
    }
  });
