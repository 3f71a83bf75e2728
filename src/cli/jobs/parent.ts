// Runs a job in a process of its own, which can be stopped whatever it is doing, and whose crash harms nothing.
import { fork, type ChildProcess } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { shown } from '../../contract/suggest';
import { fileFailure } from '../../platform/file-errors';
import { UsageError } from '../command';
import { CHILD_ARGUMENT, type Assignment, type Ending, type News } from './protocol';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
/** For a child to load and to receive its input, which its time limit leaves out. */
const START_SECONDS = 120;
/** For an MPI launcher to end its ranks. */
const GRACE_MILLISECONDS = 3000;
const LONGEST_TIMER = 2 ** 31 - 1;
const HAS_GROUPS = process.platform !== 'win32';

/** How a job is run. */
export interface JobOptions {
  /** Its time limit. */
  readonly seconds: number;
  /** Where its temporary folder is made. By default in the system's. */
  readonly folder?: string;
  readonly onProgress: (step: string, fraction: number) => void;
  /** Called before an interrupt ends the command. */
  readonly onInterrupt: () => void;
}

/** The seconds of `--time-limit`. */
export function timeLimitFrom(text: string | undefined, usual: number): number {
  const seconds = Number(text ?? usual);
  if (seconds > 0 && seconds < Infinity) return seconds;
  throw new UsageError(`--time-limit takes a number of seconds above 0, not ${shown(text)}.`);
}

/** Signals the child and whatever it started. False once they have all gone. */
function signalAll(child: ChildProcess, signal: NodeJS.Signals | 0): boolean {
  try {
    return child.pid !== undefined && (HAS_GROUPS ? process.kill(-child.pid, signal) : child.kill(signal));
  } catch {
    return false;
  }
}

async function stop(child: ChildProcess): Promise<void> {
  for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
    const deadline = performance.now() + GRACE_MILLISECONDS;
    if (signalAll(child, signal)) while (signalAll(child, 0) && performance.now() < deadline) await sleep(2);
  }
}

function ending<Output>(child: ChildProcess, { seconds, onProgress }: JobOptions): Promise<Ending<Output>> {
  let timer: NodeJS.Timeout | undefined;
  return new Promise<Ending<Output>>((end) => {
    let [during, lastWords] = ['', ''];
    const allow = (limit: number): void => {
      clearTimeout(timer);
      const expire = (): void => end({ outcome: 'timed-out', reason: `stopped at the limit of ${limit} s${during}` });
      timer = setTimeout(expire, Math.min(1000 * limit, LONGEST_TIMER));
    };
    allow(START_SECONDS);
    child.stderr?.on('data', (text: Buffer) => (lastWords = (lastWords + String(text)).slice(0, 4000)));
    child.on('error', ({ message }) => end({ outcome: 'failed', reason: `its process did not run: ${message}` }));
    child.on('close', (code, signal) => {
      const cause = signal === 'SIGKILL' ? 'perhaps for want of memory' : /^.*error.*/im.exec(lastWords)?.[0].trim();
      const reason = `its process ended with ${signal ?? `exit code ${code}`}${during}${cause ? `: ${cause}` : ''}`;
      end({ outcome: 'failed', reason });
    });
    const hear = (news: News<Output>): void => {
      if (news === 'started') return allow(seconds);
      if ('outcome' in news) return end(news);
      during = `, in ${news.step}`;
      onProgress(news.step, news.fraction);
    };
    child.on('message', hear);
  }).finally(() => {
    clearTimeout(timer);
    child.removeAllListeners('message');
  });
}

function scratchIn(folder: string): string {
  try {
    return mkdtempSync(join(resolve(folder), 'sparsolve-'));
  } catch (error) {
    throw fileFailure('write', `in ${folder}`, error);
  }
}

/** Runs a job to its end or its limit. No process or file outlasts it, even if the command is interrupted. */
export async function runJob<Output>(
  job: Assignment['job'],
  input: unknown,
  options: JobOptions,
): Promise<Ending<Output>> {
  let child: ChildProcess | undefined;
  let scratch: string | undefined;
  let interrupt: NodeJS.Signals | undefined;
  const onSignal = (signal: NodeJS.Signals): void => {
    interrupt = signal;
    if (child) void stop(child);
  };
  for (const signal of INTERRUPTS) process.on(signal, onSignal);
  try {
    scratch = scratchIn(options.folder ?? tmpdir());
    child = fork(process.argv[1], [CHILD_ARGUMENT], {
      detached: HAS_GROUPS,
      env: { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch, SPARSOLVE_SOLVER: undefined },
      serialization: 'advanced',
      // Native libraries print, and the report must stay whole.
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    // A failure to send shows as the child's end.
    child.send({ job, input, scratch } satisfies Assignment, () => {});
    return await ending<Output>(child, options);
  } finally {
    if (child) await stop(child);
    if (scratch) rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
    for (const signal of INTERRUPTS) process.off(signal, onSignal);
    if (interrupt) {
      options.onInterrupt();
      // Ending by the signal itself tells a shell to leave its loop too.
      process.kill(process.pid, interrupt);
    }
  }
}
