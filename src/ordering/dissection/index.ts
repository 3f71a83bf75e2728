import type { Ordering } from '../graph';
import { orderLeaves } from './leaves';
import { findSeparators } from './separators';

/** From 40 to 300, the flops differ by about 1%. */
const LEAF_SIZE = 100;

/** Nested dissection (George, 1973) with multilevel separators, and minimum fill on the parts left. Needs the kernels. */
export const nestedDissection: Ordering = (graph, run) => {
  const dissection = findSeparators(graph, LEAF_SIZE, run);
  orderLeaves(graph, dissection);
  return dissection.order;
};
