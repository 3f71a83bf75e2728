// COLUMNS.
import { quoted } from '../../io/scanner';
import type { Matrix } from '../../matrix/types';
import type { Card } from './card';
import { Names } from './names';
import { FREE, type Rows } from './rows';

/** Refuses an integer variable. */
export function refuseInteger(card: Card, name: string): never {
  card.fail(
    `${quoted(name)} is an integer variable, and only continuous problems can be solved. ` +
      'For the relaxation, which drops that demand, pass relax: true, or --relax to the command.',
    'integer-variable',
  );
}

/** The variables of a file, with their coefficients. */
export class Columns {
  readonly names = new Names('column', 'COLUMNS');
  private readonly row: number[] = [];
  private readonly col: number[] = [];
  private readonly val: number[] = [];
  private current = -1;
  private isInteger = false;
  /** The last column with an entry in each row, which shows repeats while each column's lines stay together. */
  private lastColumn: Int32Array | undefined;
  /** Every position, once they do not. */
  private positions: Set<number> | undefined;

  constructor(
    private readonly rows: Rows,
    private readonly relax: boolean,
  ) {}

  /** The entries so far, the objective's included. */
  get entryCount(): number {
    return this.val.length;
  }

  /** In the fixed format, a line with no column's name continues the column above it. */
  read(card: Card, isFixed: boolean): void {
    const { rows } = this;
    rows.dropComment(card, 1);
    if (card.count > 1 && card.count < 4 && this.readMarker(card)) return;
    const first = card.count % 2;
    if (card.count > 5 || (!first && !(isFixed && this.current >= 0 && card.isIndented())) || card.count === 0)
      card.refuse("a column's name, then one or two rows, each with a value");
    if (card.count === 1 && !card.scanner.text().includes('$')) card.refuse("a column's name, a row and a value");
    if (first) this.enter(card);
    for (let field = first; field < card.count; field += 2) {
      const row = rows.names.at(card, field);
      if (this.isRepeat(row))
        card.fail(`Column ${quoted(this.names.list[this.current])} has a second value in ${quoted(card.word(field))}.`);
      this.row.push(row);
      this.col.push(this.current);
      this.val.push(card.coefficient(field + 1));
    }
  }

  /** The objective's coefficients and those of the `m` constraints. */
  finish(m: number): { n: number; g: Float64Array; A: Matrix; variableNames: string[] } {
    const { places, objective } = this.rows;
    const n = this.names.list.length;
    const g = new Float64Array(n);
    const count = this.row.reduce((sum, row) => sum + (places[row] === FREE ? 0 : 1), 0);
    const [row, col, val] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
    for (let k = 0, to = 0; k < this.row.length; k++) {
      if (this.row[k] === objective) g[this.col[k]] = this.val[k];
      if (places[this.row[k]] === FREE) continue;
      row[to] = places[this.row[k]];
      col[to] = this.col[k];
      val[to++] = this.val[k];
    }
    return { n, g, A: { type: 'coordinate', m, n, row, col, val }, variableNames: this.names.list };
  }

  private readMarker(card: Card): boolean {
    const last = card.count - 1;
    if (!Number.isNaN(card.tryNumber(last)) || !/^(['"]?)MARKER\1$/i.test(card.word(last - 1))) return false;
    const kind = card.word(last).replace(/['"]/g, '').toUpperCase();
    if (kind.startsWith('SOS')) card.fail('Special ordered sets (SOS) cannot be solved.', 'unsupported-problem');
    if (kind !== 'INTORG' && kind !== 'INTEND') card.fail(`A marker is INTORG or INTEND, not ${quoted(kind)}.`);
    this.isInteger = kind === 'INTORG';
    return true;
  }

  private enter(card: Card): void {
    const name = card.word(0);
    if (this.isInteger && !this.relax) refuseInteger(card, name);
    if (name === this.names.list[this.current]) return;
    const known = this.names.find(name);
    if (known !== undefined) this.positions ??= new Set(this.row.map((row, k) => this.position(row, this.col[k])));
    this.current = known ?? this.names.add(name);
  }

  private position(row: number, column: number): number {
    return column * this.rows.places.length + row;
  }

  private isRepeat(row: number): boolean {
    const { positions, current } = this;
    if (positions) return positions.size === positions.add(this.position(row, current)).size;
    const lastColumn = (this.lastColumn ??= new Int32Array(this.rows.places.length).fill(-1));
    const isRepeat = lastColumn[row] === current;
    lastColumn[row] = current;
    return isRepeat;
  }
}
