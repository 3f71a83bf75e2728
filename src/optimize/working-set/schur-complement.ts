/** A small dense symmetric matrix that gains and loses rows and columns, with its LU factors. */
export class SchurComplement {
  private readonly rows: number[][] = [];
  private factors = new Float64Array(0);
  private readonly swaps: number[] = [];
  private isFactorized = false;

  /** Adds a last row and column. */
  append(row: number[]): void {
    this.rows.forEach((other, k) => other.push(row[k]));
    this.rows.push(row);
    this.isFactorized = false;
  }

  remove(k: number): void {
    this.rows.splice(k, 1);
    for (const row of this.rows) row.splice(k, 1);
    this.isFactorized = false;
  }

  clear(): void {
    this.rows.length = 0;
    this.isFactorized = false;
  }

  /** Solves in place. A singular matrix gives numbers that are not finite. */
  solve(b: Float64Array): void {
    if (!this.isFactorized) this.factorize();
    const { factors, swaps } = this;
    const n = this.rows.length;
    for (let k = 0; k < n; k++) [b[k], b[swaps[k]]] = [b[swaps[k]], b[k]];
    for (let i = 1; i < n; i++) for (let j = 0; j < i; j++) b[i] -= factors[i * n + j] * b[j];
    for (let i = n - 1; i >= 0; i--) {
      for (let j = i + 1; j < n; j++) b[i] -= factors[i * n + j] * b[j];
      b[i] /= factors[i * n + i];
    }
  }

  /** At this size new factors cost less than one sparse solve, and gather no error as updated ones would. */
  private factorize(): void {
    const n = this.rows.length;
    if (this.factors.length < n * n) this.factors = new Float64Array(2 * n * n);
    const a = this.factors;
    this.rows.forEach((row, i) => a.set(row, i * n));
    for (let k = 0; k < n; k++) {
      let pivot = k;
      for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[pivot * n + k])) pivot = i;
      this.swaps[k] = pivot;
      for (let j = 0; pivot > k && j < n; j++) {
        const entry = a[k * n + j];
        a[k * n + j] = a[pivot * n + j];
        a[pivot * n + j] = entry;
      }
      for (let i = k + 1; i < n; i++) {
        const multiple = (a[i * n + k] /= a[k * n + k]);
        if (multiple !== 0) for (let j = k + 1; j < n; j++) a[i * n + j] -= multiple * a[k * n + j];
      }
    }
    this.isFactorized = true;
  }
}
