import { badInput } from '../../contract/error';
import { modulus } from '../../matrix/arrays';

type Complex = readonly [re: number, im: number];

const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const scaled = (a: Complex, factor: number): Complex => [a[0] * factor, a[1] * factor];
const sizeOf = (a: Complex): number => modulus(a[0], a[1]);
const reciprocal = (a: Complex): Complex => [a[0] / sizeOf(a) / sizeOf(a), -a[1] / sizeOf(a) / sizeOf(a)];

/** A block diagonal matrix, laid out as in src/frontal/block-diagonal.ts. */
export class BlockDiagonal {
  readonly n: number;

  constructor(
    readonly values: Float64Array,
    private readonly width: number,
    private readonly hermitian: boolean,
  ) {
    this.n = values.length / (2 * width);
  }

  /** Whether pivot k is the first of a 2 x 2 block. */
  opensBlock(k: number): boolean {
    return k >= 0 && !this.isZeroAt(2 * k + 1);
  }

  isZeroPivot(k: number): boolean {
    return this.isZeroAt(2 * k) && !this.opensBlock(k) && !this.opensBlock(k - 1);
  }

  /** The inverse, with zero for a zero pivot. */
  inverse(): BlockDiagonal {
    const { width } = this;
    const inverse = new Float64Array(this.values.length);
    const put = (at: number, value: Complex): void => inverse.set(value.slice(0, width), at * width);
    for (let k = 0; k < this.n; k++) {
      if (!this.opensBlock(k)) {
        if (!this.isZeroAt(2 * k)) put(2 * k, reciprocal(this.at(2 * k)));
        continue;
      }
      // In units of the coupling, so that the determinant stays in range.
      const unit = 1 / sizeOf(this.at(2 * k + 1));
      const [first, below, second] = [0, 1, 2].map((offset) => scaled(this.at(2 * k + offset), unit));
      const [plus, minus] = [times(first, second), times(below, [below[0], this.hermitian ? -below[1] : below[1]])];
      const factor = scaled(reciprocal([plus[0] - minus[0], plus[1] - minus[1]]), unit);
      if (!factor.every(Number.isFinite))
        throw badInput('singular-block', `The 2 x 2 block at pivots ${k} and ${k + 1}, counted from 0, is singular.`);
      put(2 * k, times(second, factor));
      put(2 * k + 1, scaled(times(below, factor), -1));
      put(2 * ++k, times(first, factor));
    }
    return new BlockDiagonal(inverse, width, this.hermitian);
  }

  /** This matrix with each row and column k multiplied by `scale(k)`. */
  scaledBy(scale: (k: number) => number): BlockDiagonal {
    const values = this.values.map((value, at) => {
      const entry = Math.floor(at / this.width);
      return value && value * scale(entry >> 1) * scale((entry + 1) >> 1);
    });
    return new BlockDiagonal(values, this.width, this.hermitian);
  }

  /** Multiplies each column of x in place. Pivot k has row `rows[k]` there. */
  multiply(x: Float64Array, rows: Int32Array): void {
    const { values, width, n } = this;
    const sum = new Float64Array(4);
    const add = (to: number, entry: number, from: number, conjugate: boolean): void => {
      sum[to] += values[entry * width] * x[from];
      if (width === 1) return;
      const im = conjugate ? -values[2 * entry + 1] : values[2 * entry + 1];
      sum[to] -= im * x[from + 1];
      sum[to + 1] += values[2 * entry] * x[from + 1] + im * x[from];
    };
    for (let offset = 0; offset < x.length; offset += n * width) {
      for (let k = 0; k < n; k++) {
        const own = offset + rows[k] * width;
        sum[0] = sum[1] = sum[2] = sum[3] = 0;
        add(0, 2 * k, own, false);
        if (this.opensBlock(k)) {
          const partner = offset + rows[k + 1] * width;
          add(0, 2 * k + 1, partner, this.hermitian);
          add(2, 2 * k + 1, own, false);
          add(2, 2 * ++k, partner, false);
          for (let part = 0; part < width; part++) x[partner + part] = sum[2 + part];
        }
        for (let part = 0; part < width; part++) x[own + part] = sum[part];
      }
    }
  }

  private at(entry: number): Complex {
    return [this.values[entry * this.width], this.width === 2 ? this.values[2 * entry + 1] : 0];
  }

  private isZeroAt(entry: number): boolean {
    return this.values[entry * this.width] === 0 && this.values[(entry + 1) * this.width - 1] === 0;
  }
}
