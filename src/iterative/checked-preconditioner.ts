import { badInput } from '../contract/error';
import type { Matrix } from '../matrix/types';
import type { Preconditioner } from './preconditioner';
import { checkedMatrix, squareMatrix, type SquareMatrix } from './square-matrix';

/** Builds a preconditioner that refuses vectors which do not fit it. Only multigrid goes on using the matrix. */
export function checkedPreconditioner(
  A: Matrix,
  build: (matrix: SquareMatrix) => Preconditioner,
  keepsMatrix = false,
): Preconditioner {
  const matrix = squareMatrix(checkedMatrix(A));
  const { n } = matrix.rows;
  let built: Preconditioner | undefined;
  try {
    built = build(matrix);
  } finally {
    if (!built || !keepsMatrix) matrix.space.release();
  }
  const { inform, apply, terminate } = built;
  const fits = (vector: unknown): boolean => vector instanceof Float64Array && vector.length === n;
  return {
    inform,
    apply(input, output, transpose) {
      if (!fits(input) || !fits(output) || input === output)
        throw badInput('wrong-length', `This preconditioner takes two different Float64Arrays of length ${n}.`);
      apply(input, output, transpose);
    },
    terminate() {
      terminate?.();
      matrix.space.release();
    },
  };
}
