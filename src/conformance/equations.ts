// Right-hand sides and residuals, by arithmetic that shares nothing with the facade's.
import { widthOf } from '../matrix/types';
import { Random } from './random';
import type { Sample } from './sample';

/** Consistent right-hand sides for a sample. */
export class Equations {
  readonly b: Float64Array;
  /** The solutions that `b` was made from. */
  readonly solution: Float64Array;
  /** `|A| |solution|`. A computed solution does not enter it, so a huge wrong one cannot excuse its own residual. */
  private readonly sizes: Float64Array;

  constructor(
    private readonly sample: Sample,
    readonly nrhs = 1,
    readonly transpose = false,
  ) {
    const random = new Random(nrhs);
    const width = widthOf(sample.matrix.field);
    const scale = transpose ? sample.rowScale : sample.columnScale;
    this.solution = new Float64Array(scale.length * width * nrhs).map(
      (_, at) => (random.sign() * random.size()) / 3 / scale[Math.floor(at / width) % scale.length],
    );
    [this.b, this.sizes] = this.multiply(this.solution);
  }

  /** The largest residual of any equation, relative to that equation's terms; NaN if `x` is not finite. */
  errorOf(x: Float64Array): number {
    if (x.length !== this.solution.length || !x.every(Number.isFinite)) return NaN;
    const [product] = this.multiply(x);
    return product.reduce(
      (worst, value, at) =>
        value === this.b[at] ? worst : Math.max(worst, Math.abs(value - this.b[at]) / this.sizes[at]),
      0,
    );
  }

  private multiply(x: Float64Array): [product: Float64Array, sizes: Float64Array] {
    const { nrhs, transpose } = this;
    const { m, n, field } = this.sample.matrix;
    const width = widthOf(field);
    const [equations, unknowns] = transpose ? [n, m] : [m, n];
    const product = new Float64Array(equations * width * nrhs);
    const sizes = new Float64Array(product.length);
    for (let column = 0; column < nrhs; column++) {
      for (const { i, j, re, im } of this.sample.entries) {
        const to = width * (column * equations + (transpose ? j : i));
        const from = width * (column * unknowns + (transpose ? i : j));
        const xIm = width === 2 ? x[from + 1] : 0;
        const size = (Math.abs(re) + Math.abs(im)) * (Math.abs(x[from]) + Math.abs(xIm));
        product[to] += re * x[from] - im * xIm;
        sizes[to] += size;
        if (width === 1) continue;
        product[to + 1] += re * xIm + im * x[from];
        sizes[to + 1] += size;
      }
    }
    return [product, sizes];
  }
}
