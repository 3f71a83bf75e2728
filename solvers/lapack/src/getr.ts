import type {
  BackendContext,
  CompressedMatrix,
  CompressedPattern,
  Determinant,
  FactorInform,
  FactorizeHints,
  Factorizer,
  PivotOrder,
  SolveRequest,
} from 'sparsolve/backend';
import { chooseKernels, DenseLu, kernelsFor, Threads, widthOf } from 'sparsolve/internal';
import { requireFit } from './fit';

function cost(m: number, n: number, rank: number): FactorInform {
  return {
    entriesInFactors: rank * (m + n - rank),
    flopsElimination: Math.round(2 * rank * (m * n - ((m + n) * rank) / 2 + rank ** 2 / 3)),
  };
}

/** Spreads the matrix out and factorizes it whole. */
export class DenseLuFactorizer implements Factorizer {
  private lu?: DenseLu;

  constructor(private readonly context: BackendContext) {}

  analyse({ m, n, field }: CompressedPattern): FactorInform {
    requireFit(widthOf(field) * n * (m + Math.min(m, n)), `A dense ${m} x ${n} matrix`, m === n ? 'ma41' : 'ma48');
    return cost(m, n, Math.min(m, n));
  }

  factorize({ m, n, field, ptr, row, val }: CompressedMatrix, { zeroPivot }: FactorizeHints): FactorInform {
    const kernels = chooseKernels(kernelsFor(field), this.context);
    if (!this.lu || this.lu.broken || this.lu.kernels !== kernels) {
      this.lu?.release();
      this.lu = undefined;
      this.lu = new DenseLu(kernels, m, n);
    }
    const dense = this.lu.clear();
    const width = widthOf(field);
    for (let j = 0; j < n; j++) {
      for (let k = ptr[j]; k < ptr[j + 1]; k++) {
        for (let part = 0; part < width; part++) dense[(j * m + row[k]) * width + part] = val[k * width + part];
      }
    }
    const threads = this.lu.factorize(zeroPivot, new Threads(this.context));
    return { ...cost(m, n, this.lu.rank), rank: this.lu.rank, kernels: kernels.name, threads };
  }

  solve(b: Float64Array, x: Float64Array, request: SolveRequest): void {
    this.lu!.solve(b, x, request);
  }

  determinant(): Determinant {
    return this.lu!.determinant();
  }

  smallestPivot(): number {
    return this.lu!.smallestPivot();
  }

  pivotOrder(): PivotOrder {
    return this.lu!.pivotOrder();
  }

  terminate(): void {
    this.lu?.release();
  }
}
