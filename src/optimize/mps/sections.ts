// Reads an MPS file section by section.
import { sizeExcess } from '../../io/limits';
import { quoted, type Scanner } from '../../io/scanner';
import type { Reading } from '../../io/types';
import type { Problem } from '../types';
import { Bounds } from './bounds';
import { Card } from './card';
import { Columns } from './columns';
import { Hessian } from './hessian';
import type { ReadProblemOptions } from './options';
import { Rows } from './rows';

const [HASH, DOLLAR, ASTERISK] = [0x23, 0x24, 0x2a];

const UNSUPPORTED = new Map([
  ['SOS', 'special ordered sets'],
  ['SETS', 'special ordered sets'],
  ['QCMATRIX', 'quadratic constraints'],
  ['CSECTION', 'conic constraints'],
  ['INDICATORS', 'indicator constraints'],
  ['GENCONS', 'general constraints'],
  ['PWLOBJ', 'a piecewise linear objective'],
  ['LAZYCONS', 'lazy constraints'],
  ['USERCUTS', 'cuts for integer variables'],
]);
const QUADRATIC = ['QUADOBJ', 'QSECTION', 'QMATRIX', 'HESSIAN', 'QUADS', 'QUADRATIC'];
const BEFORE_COLUMNS = ['NAME', 'OBJSENSE', 'OBJSENS', 'OBJNAME', 'ROWS'];
const SECTIONS = [
  ...BEFORE_COLUMNS,
  'COLUMNS',
  'RHS',
  'RANGES',
  'BOUNDS',
  ...QUADRATIC,
  'ENDATA',
  ...UNSUPPORTED.keys(),
];
/** The headings that have more on their line. */
const WITH_ARGUMENT = /^(NAME|OBJSENSE?|OBJNAME|QSECTION|QCMATRIX|CSECTION)$/;

class MpsReader {
  private readonly card: Card;
  private readonly rows: Rows;
  private readonly columns: Columns;
  private readonly bounds: Bounds;
  private readonly hessian: Hessian;
  private readonly seen = new Set<string>();
  private section = '';
  private name = '';
  private sense: Problem['sense'] = 'minimize';

  constructor(
    private readonly scanner: Scanner,
    private readonly options: ReadProblemOptions,
  ) {
    this.card = new Card(scanner);
    this.rows = new Rows(options);
    this.columns = new Columns(this.rows, options.relax ?? false);
    this.bounds = new Bounds(this.columns.names, options);
    this.hessian = new Hessian(this.columns.names);
  }

  /** Reads the lines at hand. */
  readLines(): void {
    const { scanner, card } = this;
    for (; scanner.findLine(false); scanner.nextLine()) {
      const isFlush = scanner.at === scanner.lineStart;
      const first = scanner.bytes[scanner.at];
      if (isFlush && first === ASTERISK) continue;
      card.splitFree();
      // These may also start a name, so they make a comment only where no name could stand.
      const isMark = first === ASTERISK || first === HASH || first === DOLLAR;
      if (isMark && (card.word(0).length === 1 || !this.seen.has('COLUMNS'))) continue;
      const heading = this.heading(isFlush);
      if (heading) this.open(heading);
      else this.readData(isFlush);
    }
    const { rows, columns, hessian } = this;
    const entries = columns.entryCount + hessian.entryCount;
    scanner.refuseExcess(sizeExcess(scanner.limits, rows.m, columns.names.list.length, entries));
  }

  finish(): Problem {
    const { card, scanner, name, sense } = this;
    scanner.line = Math.max(1, scanner.line - 1);
    if (this.section === '') card.fail('The file is empty, or holds only comments.', 'unknown-format');
    if (this.section !== 'ENDATA') card.fail('The file ends without ENDATA. Is it cut short?', 'file-cut-short');
    const rows = this.rows.finish(card);
    const columns = this.columns.finish(rows.m);
    return { name, sense, ...rows, ...columns, ...this.bounds.finish(card), ...this.hessian.finish(card) };
  }

  /** Data may start in the first column too, and a set or a column may be called RHS or NAME. */
  private heading(isFlush: boolean): string | undefined {
    const { card, section } = this;
    const isOpening = !this.seen.has('ROWS');
    if (card.count > 1 && !isFlush && !isOpening) return undefined;
    const word = card.word(0).toUpperCase();
    if (!SECTIONS.includes(word)) return undefined;
    if (card.count === 1) return section === 'OBJNAME' && this.rows.objectiveName === undefined ? undefined : word;
    if (isOpening || section === 'ENDATA' || word === 'CSECTION' || card.isComment(1)) return word;
    const words = card.text().split(/\s+/).length;
    return words === 1 || (words === 2 && WITH_ARGUMENT.test(word)) ? word : undefined;
  }

  private open(section: string): void {
    const { card, seen, rows } = this;
    const argument = card.text().slice(section.length).trim();
    const unsupported = UNSUPPORTED.get(section);
    if (unsupported) {
      const whose = argument && ` ${quoted(argument)}`;
      card.fail(`${section}${whose} holds ${unsupported}, which cannot be solved.`, 'unsupported-problem');
    }
    if ((section === 'ROWS' || section === 'COLUMNS') && seen.has(section))
      card.fail(`There is a second ${section} section. A file holds one problem.`);
    if (section === 'OBJNAME' && seen.has('COLUMNS')) card.fail('OBJNAME must come before COLUMNS.');
    const needed = section === 'COLUMNS' ? 'ROWS' : 'COLUMNS';
    if (!BEFORE_COLUMNS.includes(section) && !seen.has(needed)) card.fail(`${needed} must come before ${section}.`);
    if (section === 'QSECTION' && argument && rows.names.find(argument) !== rows.objective) {
      if (rows.names.find(argument) === undefined) card.fail(`There is no row ${quoted(argument)} in ROWS.`);
      card.fail(`Row ${quoted(argument)} is a quadratic constraint, which cannot be solved.`, 'unsupported-problem');
    }
    if (section === 'COLUMNS') rows.chooseObjective(card);
    if (section === 'NAME') this.name ||= argument;
    seen.add((this.section = section));
    if (argument && section.startsWith('OBJ')) this.readObjective(argument);
  }

  private readObjective(text: string): void {
    if (this.section === 'OBJNAME') this.rows.objectiveName = text;
    else if (/^(MIN|MAX)(IMI[SZ]E)?$/i.test(text)) this.sense = /^MAX/i.test(text) ? 'maximize' : 'minimize';
    else this.card.fail(`OBJSENSE is MIN or MAX, not ${quoted(text)}.`);
  }

  private readData(isFlush: boolean): void {
    const { card, section, scanner } = this;
    if (section === 'ENDATA') return;
    if (section === '') {
      const cause = `The file starts with ${quoted(scanner.text())}, but an MPS file starts with NAME or ROWS.`;
      card.fail(cause, 'unknown-format');
    }
    if (section.startsWith('OBJ')) return this.readObjective(card.text());
    if (section === 'NAME') card.refuse('the name of a section, such as ROWS');
    if (isFlush && card.count === 1) card.fail(`There is no section ${quoted(card.word(0))} in the MPS format.`);
    const isFixed = this.options.format === 'fixed';
    if (isFixed) card.splitFixed();
    if (card.count === 0) return;
    if (section === 'COLUMNS') this.columns.read(card, isFixed);
    else if (section === 'ROWS') this.rows.readRow(card);
    else if (section === 'RHS') this.rows.readRhs(card);
    else if (section === 'RANGES') this.rows.readRange(card);
    else if (section === 'BOUNDS') this.bounds.read(card);
    else this.hessian.read(card, section === 'QMATRIX');
  }
}

/** Reads a problem in the free format, or the fixed if the options say so. Some files put their Hessian after ENDATA. */
export function* readMps(scanner: Scanner, options: ReadProblemOptions): Reading<Problem> {
  const reader = new MpsReader(scanner, options);
  while (yield* scanner.awaitLine(false)) reader.readLines();
  return reader.finish();
}
