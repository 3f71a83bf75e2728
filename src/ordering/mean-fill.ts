import type { Ordering } from './graph';
import { orderGreedily } from './minimum-degree/eliminate';
import { meanFill } from './minimum-degree/scores';

/** Approximate minimum mean fill (Rothberg and Eisenstat, 1998): on most matrices, less work than minimum degree. */
export const approximateMinimumFill: Ordering = (graph) => orderGreedily(graph, meanFill);
