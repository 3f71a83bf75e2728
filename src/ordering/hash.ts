import type { int } from '../portable/types';

/** Spreads the bits of a vertex number, so that sums over different sets of vertices seldom agree. */
export function scramble(vertex: int): int {
  const product = Math.imul(vertex + 1, 0x2c9277b5);
  return Math.imul(product ^ (product >>> 15), 0x5bd1e995);
}
