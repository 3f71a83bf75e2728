// ROWS, RHS and RANGES.
import { quoted } from '../../io/scanner';
import type { Card } from './card';
import { Names, SetChoice } from './names';
import type { ReadProblemOptions } from './options';

/** The place of an N row, which is no constraint. */
export const FREE = -1;

/** The rows of a file, with their limits. */
export class Rows {
  readonly names = new Names('row', 'ROWS');
  /** For each row, its number among the constraints, or FREE. */
  readonly places: number[] = [];
  /** The row that is the objective. */
  objective: number | undefined;
  /** The name that OBJNAME gives. */
  objectiveName: string | undefined;
  /** The number of constraints. */
  m = 0;
  private readonly types: string[] = [];
  private readonly rhs = new Map<number, number>();
  private readonly ranges = new Map<number, number>();
  private readonly rhsSet: SetChoice;
  private readonly rangeSet: SetChoice;

  constructor(options: ReadProblemOptions) {
    this.rhsSet = new SetChoice('RHS', options.rhs);
    this.rangeSet = new SetChoice('RANGES', options.ranges);
  }

  readRow(card: Card): void {
    card.dropComment(2);
    if (card.count !== 2) card.refuse("a row's type and name");
    const [type, name] = [card.word(0).toUpperCase(), card.word(1)];
    if (!/^[NELG]$/.test(type)) card.fail(`A row's type is N, E, L or G, not ${quoted(card.word(0))}.`);
    if (this.names.find(name) !== undefined) card.fail(`There are two rows named ${quoted(name)}.`);
    this.names.add(name);
    this.types.push(type);
    this.places.push(type === 'N' ? FREE : this.m++);
  }

  /** Settles which row is the objective, once all are known. */
  chooseObjective(card: Card): void {
    const name = this.objectiveName;
    const row = name === undefined ? this.places.indexOf(FREE) : (this.names.find(name) ?? -1);
    if (name !== undefined && this.places[row] !== FREE) card.fail(`OBJNAME names ${quoted(name)}, which is no N row.`);
    this.objective = row < 0 ? undefined : row;
  }

  /** Drops a comment that stands where the name of a row could, at this field or a later one. */
  dropComment(card: Card, first: number): void {
    for (let field = first; field < card.count; field++)
      if (card.isComment(field) && this.names.find(card.word(field)) === undefined) card.count = field;
  }

  readRhs(card: Card): void {
    this.readValues(card, this.rhsSet, this.rhs, 'right-hand side');
  }

  readRange(card: Card): void {
    this.readValues(card, this.rangeSet, this.ranges, 'range');
  }

  /** The constraints, and the objective's constant, which is minus its right-hand side. */
  finish(card: Card): { m: number; f: number; cl: Float64Array; cu: Float64Array; constraintNames: string[] } {
    this.rhsSet.finish(card);
    this.rangeSet.finish(card);
    const { m, places, objective } = this;
    const [cl, cu] = [new Float64Array(m), new Float64Array(m)];
    this.types.forEach((type, row) => {
      if (type === 'N') return;
      const rhs = this.rhs.get(row) ?? 0;
      const range = this.ranges.get(row) ?? (type === 'E' ? 0 : Infinity);
      const isUpper = type === 'L' || (type === 'E' && range < 0);
      const reach = isUpper ? -Math.abs(range) : Math.abs(range);
      const other = Number.isFinite(reach) ? rhs + reach : reach;
      cl[places[row]] = isUpper ? other : rhs;
      cu[places[row]] = isUpper ? rhs : other;
    });
    const f = 0 - (this.rhs.get(objective ?? -1) ?? 0);
    return { m, f, cl, cu, constraintNames: this.names.list.filter((_, row) => places[row] !== FREE) };
  }

  private readValues(card: Card, set: SetChoice, values: Map<number, number>, what: string): void {
    this.dropComment(card, 2);
    if (card.count < 2 || card.count > 5) card.refuse(`a set's name, then one or two rows, each with its ${what}`);
    const first = card.count % 2;
    const isChosen = set.takes(first ? card.word(0) : undefined);
    for (let field = first; field < card.count; field += 2) {
      const row = this.names.at(card, field);
      const value = row === this.objective ? card.coefficient(field + 1) : card.limit(field + 1);
      if (!isChosen) continue;
      if ((values.get(row) ?? value) !== value) card.fail(`Row ${quoted(card.word(field))} has a second ${what}.`);
      values.set(row, value);
    }
  }
}
