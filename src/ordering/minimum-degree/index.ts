import type { Ordering } from '../graph';
import { orderGreedily } from './eliminate';
import { externalDegree, meanFill } from './scores';

/** Approximate minimum degree (Amestoy, Davis and Duff, 1996). */
export const approximateMinimumDegree: Ordering = (graph, run) =>
  orderGreedily(graph, externalDegree, { counted: run?.counted });

/** Minimum degree with exact external degrees (George and Liu, 1989). */
export const exactMinimumDegree: Ordering = (graph, run) =>
  orderGreedily(graph, externalDegree, { counted: run?.counted, exact: true });

/** Approximate minimum mean fill (Rothberg and Eisenstat, 1998): on most matrices, less work than minimum degree. */
export const approximateMinimumFill: Ordering = (graph, run) =>
  orderGreedily(graph, meanFill, { counted: run?.counted });
