import { version } from '../../package.json';
import { shown, suggest } from '../contract/suggest';
import { SolverError, Status } from '../index';
import { printable } from '../platform/printable';
import { UsageError, type Command, type Session, type Shortfall } from './command';
import { table } from './layout';
import { ProgressBar } from './progress';
import { solveCommand } from './solve';
import { solversCommand } from './solvers';
import { messageOf } from '../contract/error';

const COMMANDS = new Map<string, () => Command | Promise<Command>>([
  ['solve', () => solveCommand],
  // Loaded on demand, so that the others start without their code.
  ['compare', async () => (await import('./studies')).compareCommand],
  ['inspect', async () => (await import('./studies')).inspectCommand],
  ['optimize', async () => (await import('./optimize')).optimizeCommand],
  ['solvers', () => solversCommand],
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

async function overview(): Promise<string> {
  const commands = await Promise.all([...COMMANDS].map(async ([name, load]) => [name, await load()] as const));
  return `sparsolve ${version}: sparse linear solvers behind one interface

Usage: sparsolve COMMAND [options]

${table(commands.map(([name, { summary }]) => [`  ${name}`, summary]))}

${commands.map(([name, command]) => helpOf(name, command)).join('\n\n')}

sparsolve COMMAND --help shows one command, and sparsolve --version the version.`;
}

function helpOf(name: string, { usage, help }: Command): string {
  return `sparsolve ${name} ${usage}\n\n${help}`;
}

function hasFlag(args: string[], ...spellings: string[]): boolean {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.slice(0, end).some((arg) => spellings.includes(arg));
}

async function dispatch(args: string[], session: Session): Promise<string | Shortfall> {
  const wantsHelp = args[0] === 'help' || hasFlag(args, '--help', '-h');
  const [name, ...rest] = args[0] === 'help' ? args.slice(1) : args;
  const command = await COMMANDS.get(name)?.();
  if (wantsHelp || args.length === 0) return command ? `Usage: ${helpOf(name, command)}` : overview();
  if (hasFlag(args, '--version', '-v')) return version;
  if (!command) throw new UsageError(`There is no command ${shown(name)}. ${suggest(name, [...COMMANDS.keys()])}`);
  return command.run(rest, session);
}

/** Runs the command line. It never throws. Lines of progress go to `print` as they come. */
export async function run(args: string[], print: (line: string) => void = () => {}): Promise<Outcome> {
  const bar = new ProgressBar();
  try {
    const end = await dispatch(args, { print, bar });
    if (typeof end === 'string') return { exitCode: 0, stdout: end, stderr: '' };
    return { exitCode: 1, stdout: end.report, stderr: `sparsolve: ${printable(end.reason)}` };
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
  } finally {
    bar.clear();
  }
}
