/** Repeatable choices, from a xorshift generator (Marsaglia, 2003). */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  sign(): number {
    return this.below(2) ? 1 : -1;
  }

  /** A number from 1 up to 2, with so few bits that sums of products of several are exact. */
  size(): number {
    return 1 + this.below(16) / 16;
  }

  permutation(n: number): number[] {
    const items = Array.from({ length: n }, (_, k) => k);
    for (let k = n - 1; k > 0; k--) {
      const other = this.below(k + 1);
      [items[k], items[other]] = [items[other], items[k]];
    }
    return items;
  }
}
