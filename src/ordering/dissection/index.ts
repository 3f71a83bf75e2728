import { compiled } from '../../portable/compiled';
import type { Ordering } from '../graph';
import { withScratch } from '../scratch';
import { orderLeaves } from './leaves';
import { findSeparators } from './separators';

/** From 40 to 300, the flops differ by about 1%. */
const LEAF_SIZE = 100;

const passes = /* @__PURE__ */ compiled({ orderLeaves });

/** Nested dissection (George, 1973) with multilevel separators, and minimum fill on the parts left. Needs the kernels. */
export const nestedDissection: Ordering = (graph, run) => {
  const dissection = findSeparators(graph, LEAF_SIZE, run);
  return withScratch(() => passes.orderLeaves(graph, dissection));
};
