import { version } from '../../package.json';
import { shown, suggest } from '../contract/suggest';
import { SolverError, Status } from '../index';
import { printable } from '../platform/printable';
import { UsageError, type Command } from './command';
import { table } from './layout';
import { solveCommand } from './solve';
import { solversCommand } from './solvers';
import { messageOf } from '../contract/error';

const COMMANDS = new Map<string, Command>([
  ['solve', solveCommand],
  ['solvers', solversCommand],
]);

/** What a run prints, and how it ends: 0, 1 for a failure, or 2 for a wrong command line. */
export interface Outcome {
  /** The process's exit code. */
  readonly exitCode: number;
  /** The report. */
  readonly stdout: string;
  /** The one line that explains a failure. */
  readonly stderr: string;
}

function overview(): string {
  return `sparsolve ${version}: sparse linear solvers behind one interface

Usage: sparsolve COMMAND [options]

${table([...COMMANDS].map(([name, { summary }]) => [`  ${name}`, summary]))}

${[...COMMANDS].map(([name, command]) => helpOf(name, command)).join('\n\n')}

sparsolve COMMAND --help shows one command, and sparsolve --version the version.`;
}

function helpOf(name: string, { usage, help }: Command): string {
  return `sparsolve ${name} ${usage}\n\n${help}`;
}

function hasFlag(args: string[], ...spellings: string[]): boolean {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.slice(0, end).some((arg) => spellings.includes(arg));
}

async function dispatch(args: string[]): Promise<string> {
  const wantsHelp = args[0] === 'help' || hasFlag(args, '--help', '-h');
  const [name, ...rest] = args[0] === 'help' ? args.slice(1) : args;
  const command = COMMANDS.get(name);
  if (wantsHelp || args.length === 0) return command ? `Usage: ${helpOf(name, command)}` : overview();
  if (hasFlag(args, '--version', '-v')) return version;
  if (!command) throw new UsageError(`There is no command ${shown(name)}. ${suggest(name, [...COMMANDS.keys()])}`);
  return command.run(rest);
}

/** Runs the command line. It never throws. */
export async function run(args: string[]): Promise<Outcome> {
  try {
    return { exitCode: 0, stdout: await dispatch(args), stderr: '' };
  } catch (error) {
    const usage = error instanceof UsageError;
    const message = printable(messageOf(error).replace(/\s*\n\s*/g, ' '));
    const unexplained = usage
      ? { status: Status.badInput, code: 'usage' }
      : { status: Status.backend, code: 'internal' };
    const { status, code } = error instanceof SolverError ? error : unexplained;
    return {
      exitCode: usage ? 2 : 1,
      stdout: hasFlag(args, '--json') ? JSON.stringify({ error: { status, code, message } }) : '',
      stderr: `sparsolve: ${message}${usage ? ' See sparsolve --help.' : ''}`,
    };
  }
}
