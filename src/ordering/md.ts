import type { Ordering } from './graph';
import { orderGreedily } from './minimum-degree/eliminate';
import { externalDegree } from './minimum-degree/scores';

/** Minimum degree with exact external degrees (George and Liu, 1989). */
export const exactMinimumDegree: Ordering = (graph) => orderGreedily(graph, externalDegree, graph.n, true);
