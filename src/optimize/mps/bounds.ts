// BOUNDS.
import { quoted } from '../../io/scanner';
import type { Card } from './card';
import { refuseInteger } from './columns';
import { SetChoice, type Names } from './names';
import type { ReadProblemOptions } from './options';

/** What a type of bound sets each side to: a number, or the line's value. */
interface BoundType {
  readonly lower?: number | 'value';
  readonly upper?: number | 'value';
  readonly isInteger?: boolean;
}

const TYPES = new Map<string, BoundType>([
  ['LO', { lower: 'value' }],
  ['UP', { upper: 'value' }],
  ['FX', { lower: 'value', upper: 'value' }],
  ['FR', { lower: -Infinity, upper: Infinity }],
  ['MI', { lower: -Infinity }],
  ['PL', { upper: Infinity }],
  ['BV', { lower: 0, upper: 1, isInteger: true }],
  ['LI', { lower: 'value', isInteger: true }],
  ['UI', { upper: 'value', isInteger: true }],
]);
const SEMICONTINUOUS: BoundType = { upper: 'value' };

/** The bounds on a file's variables. */
export class Bounds {
  private readonly lower = new Map<number, number>();
  private readonly upper = new Map<number, number>();
  private readonly set: SetChoice;

  constructor(
    private readonly columns: Names,
    private readonly options: ReadProblemOptions,
  ) {
    this.set = new SetChoice('BOUNDS', options.bounds);
  }

  read(card: Card): void {
    const code = card.word(0).toUpperCase();
    const type = code === 'SC' || code === 'SI' ? SEMICONTINUOUS : TYPES.get(code);
    if (!type) card.fail(`A bound's type is one of ${[...TYPES.keys()].join(', ')}, not ${quoted(card.word(0))}.`);
    const needsValue = type.lower === 'value' || type.upper === 'value';
    for (let field = 3; field <= 4; field++) card.dropComment(field);
    if (card.count > 4 || card.count < (needsValue ? 3 : 2))
      card.refuse(`a bound's type, its set's name${needsValue ? ', a column and a value' : ' and a column'}`);
    const field = this.namesSet(card, needsValue && type !== SEMICONTINUOUS) ? 2 : 1;
    const column = this.columns.at(card, field);
    if (!this.set.takes(field === 2 ? card.word(1) : undefined)) return;
    if (type === SEMICONTINUOUS)
      card.fail(`${quoted(card.word(field))} is semicontinuous, which cannot be solved.`, 'unsupported-problem');
    if (type.isInteger && !this.options.relax) refuseInteger(card, card.word(field));
    const hasValue = field + 1 < card.count;
    if (needsValue && !hasValue) card.fail(`The bound on ${quoted(card.word(field))} has no value.`);
    const value = hasValue ? card.limit(field + 1) : NaN;
    if (type.lower !== undefined) this.lower.set(column, type.lower === 'value' ? value : type.lower);
    if (type.upper !== undefined) this.upper.set(column, type.upper === 'value' ? value : type.upper);
  }

  /** A variable is at least 0 unless it has a lower bound of its own, or a negative upper one. */
  finish(card: Card): { xl: Float64Array; xu: Float64Array } {
    this.set.finish(card);
    const n = this.columns.list.length;
    const [xl, xu] = [new Float64Array(n), new Float64Array(n).fill(Infinity)];
    this.upper.forEach((value, column) => {
      xu[column] = value;
      if (value < 0) xl[column] = -Infinity;
    });
    this.lower.forEach((value, column) => (xl[column] = value));
    return { xl, xu };
  }

  /** Three fields may lack either the set's name or the value. */
  private namesSet(card: Card, needsValue: boolean): boolean {
    if (card.count !== 3) return card.count === 4;
    const isColumn = (field: number): boolean => this.columns.find(card.word(field)) !== undefined;
    if (card.word(1) === this.set.name) return true;
    if (!isColumn(1)) return isColumn(2) || Number.isNaN(card.tryNumber(2));
    return !needsValue && isColumn(2) && this.set.name !== '';
  }
}
