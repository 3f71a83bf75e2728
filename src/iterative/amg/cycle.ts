import type { AmgOptions } from '../../contract/preconditioners';
import { transposeRows, type Rows } from '../rows';
import type { Preconditioner } from '../preconditioner';
import type { Grid } from './hierarchy';
import { Level } from './level';

/** `coarse = P^T fine`. */
function restrict({ m, ptr, col, val }: Rows, fine: Float64Array, coarse: Float64Array): void {
  coarse.fill(0);
  for (let i = 0, k = 0; i < m; i++) {
    const value = fine[i];
    for (const end = ptr[i + 1]; k < end; k++) coarse[col[k]] += val[k] * value;
  }
}

/** `fine += P coarse`. */
function prolong({ m, ptr, col, val }: Rows, coarse: Float64Array, fine: Float64Array): void {
  for (let i = 0, k = 0; i < m; i++) {
    let sum = fine[i];
    for (const end = ptr[i + 1]; k < end; k++) sum += val[k] * coarse[col[k]];
    fine[i] = sum;
  }
}

/** V-cycles through a hierarchy. Their transpose is the same on the transposed matrices, with the smoothings swapped. */
export class Cycle {
  private readonly levels: Level[];
  /** Each level's right-hand side and solution. The finest level's are the caller's. */
  private readonly b: Float64Array[];
  private readonly x: Float64Array[];

  constructor(
    private readonly grids: readonly Grid[],
    private readonly options: AmgOptions,
    private readonly coarseFactors: Preconditioner | undefined,
    private readonly transpose: boolean,
  ) {
    this.levels = grids.map(({ matrix, diagonal }) => new Level(transpose ? transposeRows(matrix) : matrix, diagonal));
    this.b = grids.map(({ matrix }, depth) => new Float64Array(depth && matrix.m));
    this.x = this.b.map((vector) => vector.slice());
  }

  apply(input: Float64Array, output: Float64Array): void {
    const { grids, levels, b, x, options, transpose } = this;
    const coarsest = levels.length - 1;
    const before = transpose ? options.postSmoothing : options.preSmoothing;
    const after = transpose ? options.preSmoothing : options.postSmoothing;
    const isJacobi = options.smoother === 'jacobi';
    b[0] = input;
    x[0] = output.fill(0);
    for (let cycle = 0; cycle < options.cycles; cycle++) {
      for (let depth = 0; depth < coarsest; depth++) {
        const level = levels[depth];
        for (let sweep = 0; sweep < before; sweep++) {
          if (isJacobi) level.jacobi(b[depth], x[depth], options.damping);
          else level.forward(b[depth], x[depth], sweep === 0 && (depth > 0 || cycle === 0));
        }
        if (isJacobi || before === 0) level.residualOf(b[depth], x[depth]);
        else level.residualAfterForward();
        restrict(grids[depth].interpolation!, level.work, b[depth + 1]);
        x[depth + 1].fill(0);
      }
      this.solveCoarsest(levels[coarsest], b[coarsest], x[coarsest]);
      for (let depth = coarsest - 1; depth >= 0; depth--) {
        prolong(grids[depth].interpolation!, x[depth + 1], x[depth]);
        for (let sweep = 0; sweep < after; sweep++) {
          if (isJacobi) levels[depth].jacobi(b[depth], x[depth], options.damping);
          else levels[depth].backward(b[depth], x[depth]);
        }
      }
    }
  }

  private solveCoarsest(level: Level, b: Float64Array, x: Float64Array): void {
    const { coarseSolver, coarseIterations, damping } = this.options;
    if (this.coarseFactors) return this.coarseFactors.apply(b, x, this.transpose);
    for (let iteration = 0; iteration < coarseIterations; iteration++) {
      if (coarseSolver === 'jacobi') level.jacobi(b, x, damping);
      else {
        level.forward(b, x, false);
        level.backward(b, x);
      }
    }
  }
}
