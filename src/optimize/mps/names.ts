import { quoted } from '../../io/scanner';
import type { Card } from './card';

/** The names of the rows or of the columns, numbered as they come. */
export class Names {
  readonly list: string[] = [];
  private readonly numbers = new Map<string, number>();

  /** `section` is the one that declares a name of this `kind`. */
  constructor(
    private readonly kind: string,
    private readonly section: string,
  ) {}

  add(name: string): number {
    this.numbers.set(name, this.list.length);
    return this.list.push(name) - 1;
  }

  find(name: string): number | undefined {
    return this.numbers.get(name);
  }

  /** The number of the name in a field, which must be known. */
  at(card: Card, field: number): number {
    const name = card.word(field);
    return this.find(name) ?? card.fail(`There is no ${this.kind} ${quoted(name)} in ${this.section}.`);
  }
}

/** Picks the lines of one set, where a section may hold several. */
export class SetChoice {
  private isFound = false;
  private current = '';

  /** With no `name`, the first set is chosen. */
  constructor(
    private readonly section: string,
    public name: string | undefined,
  ) {}

  /** Whether a line of this set counts. One that names no set continues the set above it. */
  takes(name: string | undefined): boolean {
    this.current = name ?? this.current;
    const isChosen = this.current === (this.name ??= this.current);
    this.isFound ||= isChosen;
    return isChosen;
  }

  /** Refuses a set that the caller asked for in vain. */
  finish(card: Card): void {
    if (this.name !== undefined && !this.isFound) card.fail(`${this.section} has no set ${quoted(this.name)}.`);
  }
}
