import { parseArgs } from 'node:util';
import { shown, suggest } from '../contract/suggest';
import type { ProgressBar } from './progress';

/** A fault in the command line itself. */
export class UsageError extends Error {}

/** The end of work that has a report, but no solution. */
export interface Shortfall {
  readonly report: string;
  readonly reason: string;
}

/** How a command speaks before its report. */
export interface Session {
  /** Shows a line on standard output at once. */
  readonly print: (line: string) => void;
  readonly bar: ProgressBar;
}

/** A subcommand. */
export interface Command {
  /** Its arguments, after its name. */
  readonly usage: string;
  /** One line on what it does. */
  readonly summary: string;
  /** Its options and examples. */
  readonly help: string;
  /** Does the work, and gives its report. */
  run(args: string[], session: Session): Promise<string | Shortfall> | string;
}

/** An option that is `pipeable` may be `-`, for standard input. */
type Options = Record<string, { type: 'string' | 'boolean'; short?: string; multiple?: boolean; pipeable?: boolean }>;
type Parsed<Given extends Options> = ReturnType<typeof parseArgs<{ options: Given; allowPositionals: true }>>;

/** Parses a subcommand's arguments. Node's own complaints run to several lines, so the faults are named here. */
export function parseArguments<const Given extends Options>(args: string[], options: Given): Parsed<Given> {
  const seen = new Set<string>();
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, name)) {
      const known = Object.keys(options).map((key) => `--${key}`);
      throw new UsageError(`There is no option ${shown(rawName)}. ${suggest(rawName, known)}`);
    }
    const { type, multiple, pipeable } = options[name];
    if (type === 'boolean') {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
      continue;
    }
    const isOption = !inlineValue && value?.startsWith('-') && !(pipeable && value === '-');
    if (!value || isOption) throw new UsageError(`${rawName} needs a value.`);
    if (seen.has(name) && !multiple) throw new UsageError(`${rawName} is given twice.`);
    seen.add(name);
  }
  return parseArgs({ args, options, allowPositionals: true });
}
