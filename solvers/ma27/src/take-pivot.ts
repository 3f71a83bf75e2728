// Each function eliminates the next variable or two of a front, and updates all the rest.
import type { Front } from './front';
import { PairSolver } from './pair';

const pair = new PairSolver();

function record(front: Front, diagonal: number, below: number): void {
  const at = 2 * (front.firstPivot + front.eliminated++);
  front.pivots[at] = diagonal;
  front.pivots[at + 1] = below;
}

/** Drops a negligible row and column. */
export function takeZero(front: Front): void {
  const column = front.column(front.eliminated);
  front.values.fill(0, column + front.eliminated, column + front.size);
  record(front, 0, 0);
}

/** Takes a 1 x 1 pivot. */
export function takeSingle(front: Front): void {
  const { values, size, eliminated: k } = front;
  const column = front.column(k);
  const pivot = values[column + k];
  record(front, pivot, 0);
  // Column j needs the pivot column only from row j down, so row j can then become its multiplier.
  for (let j = k + 1; j < size; j++) {
    const multiplier = values[column + j] / pivot;
    if (multiplier !== 0) {
      const target = front.column(j);
      for (let i = j; i < size; i++) values[target + i] -= multiplier * values[column + i];
    }
    values[column + j] = multiplier;
  }
}

/** Takes a 2 x 2 pivot. */
export function takePair(front: Front): void {
  const { values, size, eliminated: k } = front;
  const left = front.column(k);
  const right = front.column(k + 1);
  pair.use(values[left + k], values[left + k + 1], values[right + k + 1]);
  record(front, values[left + k], values[left + k + 1]);
  record(front, values[right + k + 1], 0);
  values[left + k + 1] = 0;
  for (let j = k + 2; j < size; j++) {
    pair.solve(values[left + j], values[right + j]);
    const { x, y } = pair;
    if (x !== 0 || y !== 0) {
      const target = front.column(j);
      for (let i = j; i < size; i++) values[target + i] -= x * values[left + i] + y * values[right + i];
    }
    values[left + j] = x;
    values[right + j] = y;
  }
}
