import { SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { callBack } from '../facade/context';
import { whenAborted } from './abort';
import { abortedError } from './errors';
import type { Hooks } from './hooks';
import { Parcel } from './parcel';
import type { Pool } from './pool';
import type { Method, Notice, Outcome } from './protocol';
import type { Thread } from './thread';

/** The calls that a signal stops. The rest are short, or like `save` must not be left half done. */
const STOPPABLE: readonly Method[] = [
  'once',
  'analyse',
  'factorize',
  'solve',
  'fredholmAlternative',
  'increaseQuality',
];

/** One solver's hold on a worker. Between calls it refers to nothing of the caller's, so the solver can be collected. */
export class Lease {
  private thread?: Thread;

  constructor(
    private readonly pool: Pool,
    private readonly fallback: boolean,
  ) {}

  get isHeld(): boolean {
    return this.thread?.isAlive ?? false;
  }

  /** Throws if the call is interrupted, after which the worker has been given up. */
  async call(method: Method, parcel: Parcel, hooks: Hooks): Promise<Outcome> {
    const signal = STOPPABLE.includes(method) ? hooks.signal : undefined;
    const thread = await this.held();
    if (signal?.aborted) throw abortedError(signal);
    const interrupt = new AbortController();
    const onNotice = ({ name, argument }: Notice): void => {
      try {
        if (!interrupt.signal.aborted) callBack(name, hooks[name] as (argument: unknown) => void, argument);
      } catch (error) {
        interrupt.abort(error);
      }
    };
    const stopListening = whenAborted(signal, () => interrupt.abort(abortedError(signal!)));
    let outcome: Outcome | undefined;
    try {
      outcome = await thread.call(method, parcel, interrupt.signal, onNotice);
    } finally {
      stopListening();
    }
    if (!interrupt.signal.aborted) return this.withWarning(outcome!);
    await this.release();
    throw interrupt.signal.reason;
  }

  /** Ends the worker's solver, and returns the worker to the pool. */
  async release(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    if (!thread?.isAlive) return;
    // A worker that dies now has released all that it had.
    await thread.call('terminate', new Parcel([])).catch(() => {});
    this.pool.giveBack(thread);
  }

  private async held(): Promise<Thread> {
    if (!this.isHeld) this.thread = await this.pool.take();
    const { notAWorker } = this.thread!;
    if (!notAWorker || this.fallback) return this.thread!;
    const message = `No worker can start: ${notAWorker}. Allow one, or allow fallback to the calling thread.`;
    throw new SolverError(Status.unavailable, 'worker-unavailable', message);
  }

  private withWarning(outcome: Outcome): Outcome {
    const { notAWorker } = this.thread!;
    const inform = outcome.inform ?? (outcome.value as Outcome | undefined)?.inform;
    if (notAWorker && inform) inform.warnings = [...inform.warnings, `Running on the calling thread: ${notAWorker}.`];
    return outcome;
  }
}
