import type { SpaiOptions } from '../../contract/preconditioners';
import type { RowBuilder, RowPattern, Rows } from '../rows';

/** A unit column with less than this, squared, outside the span of the chosen ones adds only rounding. */
const DEPENDENT = 1e-14;

/**
 * Minimizes `|A m - e|` over sparse m, choosing its entries greedily (Gould and Scott, 1998). The chosen columns of A
 * are kept as Q R, on the rows that they touch.
 */
export class ColumnFit {
  /** The rows in use, and the place of each row among them or -1. */
  private readonly rows: number[] = [];
  private readonly placeOf: Int32Array;
  private readonly residual: Float64Array;
  private readonly chosen: number[] = [];
  /** The columns of Q, and of R. */
  private readonly basis: Float64Array[] = [];
  private readonly triangle: Float64Array[] = [];
  /** The columns that were ever candidates in this fit; and for each its square outside the span, and how much of Q that reflects. */
  private readonly seen: number[] = [];
  private readonly outside: Float64Array;
  private readonly reflected: Int32Array;
  private readonly gains: Float64Array;

  /** `columns` holds each column of A as a row, of norm 1, and `byRows` the pattern of A. */
  constructor(
    private readonly columns: Rows,
    private readonly byRows: RowPattern,
    private readonly options: SpaiOptions,
  ) {
    const { n, ptr } = columns;
    let longest = 0;
    for (let j = 0; j < n; j++) longest = Math.max(longest, ptr[j + 1] - ptr[j]);
    this.placeOf = new Int32Array(n).fill(-1);
    this.residual = new Float64Array(Math.min(n, 1 + options.maxEntries * longest));
    this.outside = new Float64Array(n);
    this.reflected = new Int32Array(n).fill(-1);
    this.gains = new Float64Array(n);
  }

  /** Adds the entries of m for the unit vector `target` to `inverse`, and says whether they meet the tolerance. */
  fit(target: number, inverse: RowBuilder): boolean {
    const { maxEntries, entriesPerStep, tolerance } = this.options;
    const { chosen, seen, gains, outside } = this;
    this.residual[this.place(target)] = 1;
    let unmet = 1;
    while (unmet > tolerance && chosen.length < maxEntries) {
      this.weighCandidates();
      let tried = 0;
      for (; tried < entriesPerStep && chosen.length < maxEntries; tried++) {
        let best = -1;
        for (const j of seen) if (gains[j] > (best < 0 ? 0 : gains[best])) best = j;
        if (best < 0) break;
        gains[best] = outside[best] = 0;
        unmet = this.choose(best) ?? unmet;
      }
      if (tried === 0) break;
    }
    this.solveInto(inverse);
    for (const i of this.rows) this.placeOf[i] = -1;
    for (const j of seen) this.reflected[j] = -1;
    this.rows.length = chosen.length = seen.length = 0;
    return unmet <= tolerance;
  }

  /** The place of a row. A new one is zero in the residual and in Q, and its columns become candidates. */
  private place(row: number): number {
    if (this.placeOf[row] >= 0) return this.placeOf[row];
    const place = (this.placeOf[row] = this.rows.push(row) - 1);
    this.residual[place] = 0;
    for (let k = 0; k < this.chosen.length; k++) this.basis[k][place] = 0;
    const { ptr, col } = this.byRows;
    for (let k = ptr[row]; k < ptr[row + 1]; k++) {
      if (this.reflected[col[k]] >= 0) continue;
      this.seen.push(col[k]);
      this.reflected[col[k]] = 0;
      this.outside[col[k]] = 1;
    }
    return place;
  }

  /** The inner product of column j with a vector on the rows in use. */
  private along(j: number, vector: Float64Array): number {
    const { ptr, col, val } = this.columns;
    const { placeOf } = this;
    let sum = 0;
    for (let k = ptr[j], end = ptr[j + 1]; k < end; k++)
      if (placeOf[col[k]] >= 0) sum += val[k] * vector[placeOf[col[k]]];
    return sum;
  }

  /** How much each candidate would take from the residual's square. The estimate leaves the other entries as they are. */
  private weighCandidates(): void {
    const { outside, reflected, gains, basis } = this;
    const known = this.options.gain === 'exact' ? this.chosen.length : 0;
    for (const j of this.seen) {
      while (reflected[j] < known) outside[j] -= this.along(j, basis[reflected[j]++]) ** 2;
      gains[j] = outside[j] > DEPENDENT ? this.along(j, this.residual) ** 2 / outside[j] : 0;
    }
  }

  /** Extends Q R by column j and gives the residual's norm, unless the column depends on the chosen ones. */
  private choose(j: number): number | undefined {
    const { ptr, col, val } = this.columns;
    const { basis, residual } = this;
    const count = this.chosen.length;
    for (let k = ptr[j]; k < ptr[j + 1]; k++) this.place(col[k]);
    const size = this.rows.length;
    const fresh = (basis[count] ??= new Float64Array(residual.length)).fill(0, 0, size);
    const weights = (this.triangle[count] ??= new Float64Array(count + 1)).fill(0);
    for (let k = ptr[j]; k < ptr[j + 1]; k++) fresh[this.placeOf[col[k]]] = val[k];
    // Gram-Schmidt twice keeps Q orthogonal, which the exact gains rely on.
    for (let pass = 0; pass < 2; pass++)
      for (let k = 0; k < count; k++) weights[k] += removeComponent(fresh, basis[k], size);
    const square = leadingDot(fresh, fresh, size);
    if (!(square > DEPENDENT)) return undefined;
    weights[count] = Math.sqrt(square);
    for (let i = 0; i < size; i++) fresh[i] /= weights[count];
    this.chosen.push(j);
    removeComponent(residual, fresh, size);
    return Math.sqrt(leadingDot(residual, residual, size));
  }

  /** Solves `R m = Q^T e`, where e is 1 in the first place. */
  private solveInto(inverse: RowBuilder): void {
    const { chosen, triangle } = this;
    const first = inverse.size;
    chosen.forEach((j, k) => inverse.add(j, this.basis[k][0]));
    const { val } = inverse;
    for (let k = chosen.length - 1; k >= 0; k--) {
      const value = (val[first + k] /= triangle[k][k]);
      for (let i = 0; i < k; i++) val[first + i] -= triangle[k][i] * value;
    }
  }
}

function leadingDot(x: Float64Array, y: Float64Array, size: number): number {
  let sum = 0;
  for (let i = 0; i < size; i++) sum += x[i] * y[i];
  return sum;
}

/** Takes from `vector` its component along a unit one, and gives that. */
function removeComponent(vector: Float64Array, unit: Float64Array, size: number): number {
  const component = leadingDot(vector, unit, size);
  for (let i = 0; i < size; i++) vector[i] -= component * unit[i];
  return component;
}
