import type { Ordering } from './graph';
import { identityPermutation } from './permutation';

/** The vertices as they are numbered. */
export const naturalOrdering: Ordering = (graph) => identityPermutation(graph.n);
