import type { Ordering } from './graph';
import { orderGreedily } from './minimum-degree/eliminate';
import { externalDegree } from './minimum-degree/scores';

/** Approximate minimum degree (Amestoy, Davis and Duff, 1996). */
export const approximateMinimumDegree: Ordering = (graph) => orderGreedily(graph, externalDegree);
