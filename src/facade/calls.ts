import type { Progress } from '../contract/control';
import { SolverError } from '../contract/error';
import type { Inform } from '../contract/inform';
import { Status } from '../contract/status';
import { callBack } from './context';
import { asSolverError } from './failure';
import { Overlay } from './overlay';
import type { Request } from './request';
import type { Settings } from './settings';

/** The error for a call that comes at the wrong time. */
export function outOfOrder(message: string): SolverError {
  return new SolverError(Status.callOrder, 'call-order', message);
}

/** Runs a solver's public calls one at a time, and keeps their times and outcomes in its inform record. */
export class Calls {
  readonly inform: Inform;
  private readonly overlay: Overlay<Inform>;
  private isBusy = false;

  constructor(
    request: Request,
    private readonly settings: Settings,
    /** The layers of what is known of the system and the back-end, once there are any. */
    private readonly report: () => Partial<Inform>[] | undefined,
  ) {
    const [first] = request.choices;
    this.inform = {
      status: Status.ok,
      solver: first === 'auto' ? first : first.name,
      requestedSolver: request.name,
      fallbackReason: request.fallbackReason,
      selectionReason: request.selectionReason,
      warnings: [],
      time: { analyse: 0, factorize: 0, solve: 0, total: 0 },
    };
    this.overlay = new Overlay(this.inform);
    this.publish(Status.ok);
  }

  requireIdle(): void {
    if (this.isBusy) throw outOfOrder('A solver cannot be called from its own callback.');
  }

  /** Runs a call, timed as `phase` if `counts` says so of its result. */
  run<Result>(phase: Progress['phase'] | undefined, work: () => Result, counts?: (result: Result) => boolean): Result {
    this.requireIdle();
    const { inform } = this;
    const started = performance.now();
    this.isBusy = true;
    try {
      const result = work();
      const seconds = (performance.now() - started) / 1000;
      inform.time.total += seconds;
      this.publish(Status.ok);
      if (phase && (counts?.(result) ?? true)) {
        inform.time[phase] = seconds;
        const { log } = this.settings.control;
        if (log) callBack('log', log, `${inform.solver}: ${phase} took ${seconds.toPrecision(3)} s`);
      }
      return result;
    } catch (thrown) {
      const error = asSolverError(thrown, inform.solver);
      inform.time.total += (performance.now() - started) / 1000;
      this.publish(error.status);
      error.inform = { ...inform, time: { ...inform.time } };
      throw error;
    } finally {
      this.isBusy = false;
    }
  }

  private publish(status: number): void {
    this.inform.status = status;
    const layers = this.report();
    if (layers) this.overlay.update(...layers);
  }
}
