import type { BackendContext, Factorizer, SolveRequest } from '../contract/backend';
import type { FactorInform } from '../contract/inform';
import { SOLVER_MAKER } from '../contract/inner-solver';
import { defaultsOf } from '../contract/options';
import { preconditionerOptions, servicesOf } from '../contract/services';
import type { CompressedMatrix } from '../matrix/types';
import { preconditionerByName, type PreconditionerName } from './named-preconditioners';
import { iterations, runToEnd, type Operator } from './krylov/driver';
import { GMRES_RULES, type GmresOptions } from './krylov/gmres';
import type { MethodName } from './krylov/methods';
import type { Preconditioner } from './preconditioner';
import { squareMatrix, type SquareMatrix } from './square-matrix';

/** How an iterative back-end treats one matrix. */
export interface IterativePlan {
  readonly preconditioner: PreconditionerName;
  /** Each takes over if the one before finds that the matrix is not definite. */
  readonly methods: readonly MethodName[];
}

/** An iterative back-end. To factorize is to build the preconditioner. */
export class IterativeFactorizer implements Factorizer {
  private matrix?: SquareMatrix;
  private multiply!: Operator;
  private multiplyTransposed!: Operator;
  private methods: readonly MethodName[] = [];
  private preconditioner?: Preconditioner;

  constructor(
    private readonly context: BackendContext,
    private readonly planFor: (matrix: SquareMatrix) => IterativePlan,
    /** Asked at each solve, since controls may change. */
    private readonly gmresOptions: () => Partial<GmresOptions> = () => ({}),
  ) {}

  analyse(): FactorInform {
    return {};
  }

  factorize(given: CompressedMatrix): FactorInform {
    const { context } = this;
    this.terminate();
    const { space, rows, columns } = (this.matrix = squareMatrix(given));
    this.multiply = space.operatorOf(rows);
    this.multiplyTransposed = rows === columns ? this.multiply : space.operatorOf(columns);
    const { preconditioner, methods } = this.planFor(this.matrix);
    this.methods = methods;
    this.preconditioner = preconditionerByName(preconditioner, methods[0], this.matrix, {
      optionsOf: (name) => preconditionerOptions(context, name),
      makeSolver: servicesOf(context).service(SOLVER_MAKER, 'initialize'),
      progress: (fraction) => context.progress(fraction),
    });
    const { warnings = [], ...facts } = this.preconditioner?.inform ?? {};
    for (const warning of warnings) context.warn(warning);
    return { ...facts, kernels: 'wasm', preconditioner };
  }

  solve(b: Float64Array, x: Float64Array, { transpose, iteration }: SolveRequest): void {
    const { matrix, preconditioner, methods } = this;
    const { x0, tolerance, step, fail } = iteration!;
    let { maxIterations } = iteration!;
    const vector = (index: number): Float64Array => matrix!.space.vector(index);
    const gmres = { ...defaultsOf<GmresOptions>(GMRES_RULES), ...this.gmresOptions() };
    const isPreconditioned = preconditioner !== undefined;
    x.set(x0);
    for (const method of methods) {
      const task = { ...gmres, tolerance, maxIterations, isPreconditioned, step, vector };
      const { outcome, iterations: taken } = runToEnd(
        iterations(method, b, x, task),
        transpose ? this.multiplyTransposed : this.multiply,
        (input, output) => preconditioner!.apply(input, output, transpose),
      );
      if (outcome === 'converged') return;
      if (outcome !== 'not-definite' || method === methods.at(-1)) return fail(outcome);
      maxIterations -= taken;
    }
  }

  terminate(): void {
    this.preconditioner?.terminate?.();
    this.matrix?.space.release();
    this.preconditioner = this.matrix = undefined;
  }
}
