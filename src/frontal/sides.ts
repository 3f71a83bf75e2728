import type { CompressedPattern } from '../matrix/types';

/** The lower triangles in a front: that of the matrix, and for an unsymmetric one that of its transpose too. */
export const sidesOf = ({ symmetry }: CompressedPattern): number => (symmetry === 'general' ? 2 : 1);
