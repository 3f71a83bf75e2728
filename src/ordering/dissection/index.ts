import type { Ordering } from '../graph';
import { orderLeaves } from './leaves';
import { findSeparators } from './separators';

const LEAF_SIZE = 120;

/** Nested dissection (George, 1973) with multilevel separators, and minimum fill on the parts left. Needs the kernels. */
export const nestedDissection: Ordering = (graph, run) => {
  const dissection = findSeparators(graph, LEAF_SIZE, run);
  orderLeaves(graph, dissection);
  return dissection.order;
};
