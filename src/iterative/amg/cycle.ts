import type { AmgOptions } from '../../contract/preconditioners';
import type { Preconditioner } from '../preconditioner';
import { transposeRows } from '../rows';
import type { Space } from '../space';
import type { Grid } from './hierarchy';
import { Level } from './level';

/** V-cycles through a hierarchy. Their transpose is the same on the transposed matrices, with the smoothings swapped. */
export class Cycle {
  private readonly levels: Level[];
  /** Each level's right-hand side and solution. The finest level's are the caller's. */
  private readonly b: Float64Array[];
  private readonly x: Float64Array[];

  constructor(
    private readonly space: Space,
    private readonly grids: readonly Grid[],
    private readonly options: AmgOptions,
    private readonly coarseFactors: Preconditioner | undefined,
    private readonly transpose: boolean,
  ) {
    this.levels = grids.map(
      ({ matrix, diagonal }) => new Level(space, transpose ? transposeRows(matrix, space) : matrix, diagonal),
    );
    this.b = grids.map(({ matrix }, depth) => space.doubles(depth && matrix.m));
    this.x = this.b.map(({ length }) => space.doubles(length));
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
        this.space.multiply(grids[depth].restriction!, level.work, b[depth + 1]);
        x[depth + 1].fill(0);
      }
      this.solveCoarsest(levels[coarsest], b[coarsest], x[coarsest]);
      for (let depth = coarsest - 1; depth >= 0; depth--) {
        levels[depth].correct(x[depth], grids[depth].interpolation!, x[depth + 1]);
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
