import type { Control } from '../../contract/control';
import { badInput } from '../../contract/error';
import { shown, suggest } from '../../contract/suggest';
import { SOLVER_KEYWORDS } from './common';
import { valueOf, type Section, type Settings } from './keyword';
import { SLS } from './sls';
import { sectionOf, type Statement, type Warn } from './syntax';
import { ULS } from './uls';
import { NAME } from './values';

const SECTIONS = new Map<string, Section>(Object.entries({ SLS, ULS }));
/** The search for a near keyword takes a millisecond, and a damaged file may have a million unknown ones. */
const MOST_HINTS = 50;

/** What one section of a GALAHAD specification file asks for. */
export interface Specfile {
  /** The back-end that it names, if any. */
  solver: string | undefined;
  /** The controls that it sets, ready for `initialize`. */
  control: Control;
  /** Its keywords that are accepted but set nothing here, in lower case. */
  ignored: string[];
  /** What is doubtful in it, such as an unknown keyword with its line. */
  warnings: string[];
}

/** Adds settings to a control, and to the groups that it has already. */
export function merge(control: Settings, settings: Settings): void {
  for (const [key, value] of Object.entries(settings))
    control[key] = typeof value === 'object' ? { ...(control[key] as object), ...value } : value;
}

function unknownKeyword(keyword: string, name: string, { keywords }: Section, earlier: number): string {
  const hint = earlier < MOST_HINTS ? suggest(keyword, [...Object.keys(keywords), ...SOLVER_KEYWORDS]) : '';
  return `${name} has no keyword ${shown(keyword)}.${hint.endsWith('?') ? ` ${hint}` : ''}`;
}

function interpret(
  statements: Statement[],
  name: string,
  section: Section | undefined,
  warn: Warn,
): Omit<Specfile, 'warnings'> {
  const chooser = (section?.solverKeywords ?? SOLVER_KEYWORDS).find((wanted) =>
    statements.some(({ keyword }) => keyword === wanted),
  );
  let solver: string | undefined;
  let unknown = 0;
  const control: Settings = {};
  const ignored = new Set<string>();
  for (const statement of statements) {
    const { line, keyword } = statement;
    if (keyword === chooser) solver = valueOf(statement, NAME);
    else if (!section || SOLVER_KEYWORDS.includes(keyword)) ignored.add(keyword);
    else if (!Object.hasOwn(section.keywords, keyword)) warn(line, unknownKeyword(keyword, name, section, unknown++));
    else {
      const settings = section.keywords[keyword](statement, (message) => warn(line, `${keyword} ${message}`));
      if (settings) merge(control, settings);
      else ignored.add(keyword);
    }
  }
  return { solver, control: control as Control, ignored: [...ignored] };
}

/** Refuses what is not the text of a file. */
export function requireText(text: unknown, caller: string): void {
  if (typeof text !== 'string')
    throw badInput('bad-specfile', `${caller} takes a file's text as a string, not ${shown(text)}.`);
  if (text.includes('\0'))
    throw badInput('bad-specfile', 'The specification file is not text, or was decoded in the wrong encoding.');
}

/** What the section of this name, in upper case, asks for, if the text has it. */
export function readSection(text: string, name: string, section = SECTIONS.get(name)): Specfile | undefined {
  const warnings: string[] = [];
  const warn: Warn = (line, message) => warnings.push(`Line ${line}: ${message}`);
  const statements = sectionOf(text, name, warn);
  return statements && { ...interpret(statements, name, section, warn), warnings };
}

/**
 * Reads a section, `SLS` by default, from the text of a GALAHAD specification file. `SLS` and `ULS` set controls; any
 * other can only name a back-end. A bad value throws a {@link SolverError} that gives its line.
 */
export function readSpecfile(text: string, section = 'SLS'): Specfile {
  requireText(text, 'readSpecfile');
  if (typeof section !== 'string' || !/^\S+$/.test(section))
    throw badInput('bad-specfile', `A section's name is one word, such as 'SLS', not ${shown(section)}.`);
  const name = section.toUpperCase();
  const warnings = [`There is no line BEGIN ${name}, so nothing is set.`];
  return readSection(text, name) ?? { solver: undefined, control: {}, ignored: [], warnings };
}
