import { Status } from '../contract/status';
import { callBack } from '../facade/context';
import type { Settings } from './control';
import type { LinearSolvers } from './linear-solvers';
import type { IterationReport, OptimizeInform } from './types';

const HEADINGS = ['iteration', 'objective', 'primal', 'dual', 'slackness', 'step', 'seconds'];
const WIDTHS = [9, 17, 10, 10, 11, 7, 9];

const columns = (cells: (string | number)[]): string => cells.map((cell, k) => `${cell}`.padStart(WIDTHS[k])).join('');

function cpuSeconds(): number {
  const usage = globalThis.process?.cpuUsage?.();
  return usage ? (usage.user + usage.system) / 1e6 : performance.now() / 1000;
}

/** One optimization's clocks, limits, counts and reports. */
export class Run {
  readonly inform: OptimizeInform;
  /** What the iterations are reported as. */
  phase: IterationReport['phase'] = 'optimality';
  /** Turns the model's objective into the caller's. */
  sign = 1;
  /** Why the run had to stop. */
  limit?: string;
  /** The iterations that do not count towards the interior-point method's own limit. */
  workingSetIterations = 0;
  private readonly started = performance.now();
  private readonly cpuStarted: number;
  private loggedPhase?: string;

  constructor(
    readonly settings: Settings,
    readonly solvers: LinearSolvers,
    method: string,
  ) {
    this.cpuStarted = settings.cpuTimeLimit < Infinity ? cpuSeconds() : 0;
    this.inform = {
      status: Status.ok,
      message: '',
      method,
      iterations: 0,
      factorizations: 0,
      primalInfeasibility: 0,
      dualInfeasibility: 0,
      complementarySlackness: 0,
      feasible: false,
      convex: true,
      time: { preprocess: 0, analyse: 0, factorize: 0, solve: 0, total: 0 },
    };
  }

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** Whether anything but the count of iterations can end the run. */
  get isInterruptible(): boolean {
    const { signal, linearControl, clockTimeLimit, cpuTimeLimit } = this.settings;
    return (signal ?? linearControl.signal) !== undefined || Math.min(clockTimeLimit, cpuTimeLimit) < Infinity;
  }

  /** Whether a signal or a time limit has ended the run. */
  isInterrupted(): boolean {
    const message = this.interruption();
    if (message) this.limit = message;
    return message !== undefined;
  }

  /** The status with which the run must end before another iteration, if any. The method says what `auto` means for `maxit`. */
  mustStop(automatic = 1000 + this.workingSetIterations): number | undefined {
    if (this.isInterrupted()) return Status.aborted;
    const maxit = this.settings.maxit === 'auto' ? automatic : this.settings.maxit;
    if (this.inform.iterations < maxit) return undefined;
    this.limit = `The limit of ${maxit} iterations was reached. Raise control.maxit.`;
    return Status.iterations;
  }

  /** Runs `work` with its iterations reported as another phase's. */
  during<Result>(phase: IterationReport['phase'], work: () => Result): Result {
    const before = this.phase;
    this.phase = phase;
    try {
      return work();
    } finally {
      this.phase = before;
    }
  }

  /** Counts an iteration, and reports its figures to whoever listens. */
  iterated(figures: () => Omit<IterationReport, 'iteration' | 'phase' | 'seconds'>): void {
    const iteration = ++this.inform.iterations;
    const { onIteration, log } = this.settings;
    if (!onIteration && !log) return;
    const { phase, seconds } = this;
    const report = { iteration, phase, ...figures(), seconds };
    if (phase === 'optimality' || phase === 'crossover') report.objective *= this.sign;
    if (phase !== this.loggedPhase) this.log(`${columns(HEADINGS)}  (${(this.loggedPhase = phase)})`);
    const errors = [report.primalInfeasibility, report.dualInfeasibility, report.complementarity];
    const cells = [report.objective.toExponential(8), ...errors.map((error) => error.toExponential(1))];
    const step = report.step < 99 ? report.step.toFixed(3) : report.step.toExponential(0);
    this.log(columns([iteration, ...cells, step, seconds.toFixed(2)]));
    callBack('onIteration', onIteration, report);
  }

  log(line: string): void {
    callBack('log', this.settings.log, line);
  }

  private interruption(): string | undefined {
    const { signal, linearControl, clockTimeLimit, cpuTimeLimit } = this.settings;
    if (signal?.aborted) return 'control.signal stopped the run.';
    if (linearControl.signal?.aborted) return 'control.linearControl.signal stopped the run.';
    if (this.seconds >= clockTimeLimit) return `The clockTimeLimit of ${clockTimeLimit} s was reached.`;
    const isSpent = cpuTimeLimit < Infinity && cpuSeconds() - this.cpuStarted >= cpuTimeLimit;
    return isSpent ? `The cpuTimeLimit of ${cpuTimeLimit} s was reached.` : undefined;
  }
}
