// QUADOBJ, QSECTION and QMATRIX.
import { quoted } from '../../io/scanner';
import type { Matrix } from '../../matrix/types';
import type { Card } from './card';
import type { Names } from './names';

/** The objective's second derivatives. */
export class Hessian {
  /** By `row * n + column`, in the lower triangle. */
  private readonly entries = new Map<number, number>();
  /** The entries of QMATRIX whose mirror images have yet to come. */
  private readonly unpaired = new Map<number, { line: number; row: number }>();

  constructor(private readonly columns: Names) {}

  get entryCount(): number {
    return this.entries.size;
  }

  /** `isFull` where the section holds both triangles. */
  read(card: Card, isFull: boolean): void {
    if (card.count > 3) card.dropComment(card.count > 5 && !card.isComment(3) ? 5 : 3);
    if (card.count !== 3 && card.count !== 5) card.refuse('two columns and a value');
    const row = this.columns.at(card, 0);
    for (let field = 1; field < card.count; field += 2) {
      const column = this.columns.at(card, field);
      const value = card.coefficient(field + 1);
      const key = Math.max(row, column) * this.columns.list.length + Math.min(row, column);
      const earlier = this.entries.get(key);
      if (earlier === undefined) {
        if (isFull && row !== column && value !== 0) this.unpaired.set(key, { line: card.scanner.line, row });
        this.entries.set(key, value);
      } else if (this.unpaired.get(key)?.row === column || (isFull && earlier === 0 && row !== column)) {
        // The quadratic form sees only the mean of a pair.
        this.entries.set(key, earlier / 2 + value / 2);
        this.unpaired.delete(key);
      } else {
        const hint = isFull || row === column ? '' : ' This section holds one triangle; QMATRIX holds both.';
        card.fail(`The entry of ${this.pair(key)} is given twice.${hint}`);
      }
    }
  }

  /** `H`, unless the problem is linear. */
  finish(card: Card): { H?: Matrix } {
    for (const [key, { line }] of this.unpaired) {
      card.scanner.line = line;
      card.fail(`The entry of ${this.pair(key)} has no mirror image. QMATRIX holds both triangles; QUADOBJ holds one.`);
    }
    if (this.entries.size === 0) return {};
    const n = this.columns.list.length;
    const keys = Float64Array.from(this.entries.keys());
    const row = new Int32Array(keys.map((key) => Math.floor(key / n)));
    const col = new Int32Array(keys.map((key) => key % n));
    return {
      H: { type: 'coordinate', symmetry: 'symmetric', n, row, col, val: Float64Array.from(this.entries.values()) },
    };
  }

  private pair(key: number): string {
    const { list } = this.columns;
    return `${quoted(list[key % list.length])} and ${quoted(list[Math.floor(key / list.length)])}`;
  }
}
