// The progress bar. A solver's calls block every timer, so each report draws for itself.
import { fstatSync } from 'node:fs';
import { printable } from '../platform/printable';

/** A run that is over sooner shows nothing. */
const QUIET_MILLISECONDS = 500;
const FRAME_MILLISECONDS = 100;
const BAR_WIDTH = 24;
const ERASE_REST = '\x1b[K';

/** What the bar needs of a stream. */
export type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

/** Node takes milliseconds to open a stream on a pipe, which a run that prints no error need not pay. */
const standardError = (): Terminal | undefined =>
  process.platform === 'win32' || fstatSync(2).isCharacterDevice() ? process.stderr : undefined;

/** One line that redraws itself. It leaves the cursor's modes alone, so an interrupt has nothing to restore. */
export class ProgressBar {
  /** False where the stream is no terminal, and nothing is ever written. */
  readonly isLive: boolean;
  private readonly started = performance.now();
  private quietUntil = this.started + QUIET_MILLISECONDS;
  private state?: { label: string; fraction?: number };
  private drawn?: { label: string; time: number };
  /** Keeps the clock moving while the command waits for a file or a process. */
  private ticker?: NodeJS.Timeout;

  constructor(private readonly terminal = standardError()) {
    this.isLive = terminal?.isTTY === true && process.env.TERM !== 'dumb';
  }

  /** Shows the next step at once. */
  expectLongRun(): void {
    this.quietUntil = 0;
  }

  /** Tells the step under way and, if it is known, the part that is done. */
  show(label: string, fraction?: number): void {
    if (!this.isLive) return;
    this.state = { label, fraction };
    this.ticker ??= setInterval(() => this.draw(), 2 * FRAME_MILLISECONDS).unref();
    this.draw();
  }

  /** Erases the line, until the next `show`. */
  clear(): void {
    clearInterval(this.ticker);
    if (this.drawn) this.terminal!.write(`\r${ERASE_REST}`);
    this.ticker = this.drawn = this.state = undefined;
  }

  private draw(): void {
    const time = performance.now();
    const { label, fraction } = this.state!;
    if (time < this.quietUntil || (this.drawn?.label === label && time < this.drawn.time + FRAME_MILLISECONDS)) return;
    this.drawn = { label, time };
    const room = (this.terminal!.columns || 80) - 1;
    const clock = `${((time - this.started) / 1000).toFixed(0)} s`;
    const gauge = fraction === undefined ? '' : gaugeOf(fraction, Math.min(BAR_WIDTH, room >> 2));
    this.terminal!.write(`\r${`${gauge}${clock}  ${printable(label)}`.slice(0, room)}${ERASE_REST}`);
  }
}

function gaugeOf(fraction: number, width: number): string {
  const done = Math.min(1, Math.max(0, fraction || 0));
  return `[${'#'.repeat(done * width).padEnd(width, '-')}] ${String(Math.floor(100 * done)).padStart(3)}%  `;
}
