// Solves with the factors of lu.ts.
import { divide, Scalar, SCALAR } from 'arithmetic';
import { DONE, OUT_OF_MEMORY } from '../outcome';
import { Graph, runGraph } from '../threads/graph';
import { DenseLu } from './lu';
import { diagonalOf } from './pivots';
import { backwardSolve, forwardSolve } from './triangular';
import { bytesOf } from './vector';

function solveTask(argument: usize, _task: i32): i32 {
  const lu = changetype<DenseLu>(argument);
  const rank = lu.rank;
  const width = bytesOf(lu.nrhs);
  const flip = lu.transpose;
  if (!forwardSolve(flip ? lu.upper : lu.lower, bytesOf(flip ? lu.columns : lu.rows), rank, rank, lu.x, lu.nrhs))
    return OUT_OF_MEMORY;
  for (let k = 0, at = lu.x; k < rank; k++) {
    for (const end = at + width; at < end; at += SCALAR)
      store<Scalar>(at, divide(load<Scalar>(at), diagonalOf(lu.pivots, k)));
  }
  return backwardSolve(flip ? lu.lower : lu.upper, bytesOf(flip ? lu.rows : lu.columns), rank, rank, lu.x, lu.nrhs)
    ? DONE
    : OUT_OF_MEMORY;
}

/** Solves in place with the nonsingular block. Row k of x holds each right-hand side's entry for pivot k. */
export function solveDense(lu: DenseLu, graph: Graph, x: usize, nrhs: i32, transpose: bool): i32 {
  lu.x = x;
  lu.nrhs = nrhs;
  lu.transpose = transpose;
  return runGraph(graph, solveTask, changetype<usize>(lu), 1, false);
}
