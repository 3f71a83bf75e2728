import type { Control, Progress } from '../contract/control';
import { asSolverError } from '../facade/failure';
import type { Api } from '../facade/api';
import type { InitializeOptions, Solver } from '../facade/types';
import type { Times } from '../contract/inform';
import type { Matrix } from '../matrix/types';
import { packError } from './errors';
import { Inbox, movable } from './parcel';
import type { Call, Method, Outcome, Reply, Request } from './protocol';

/** The synchronous calls that do the work. */
export type Library = Pick<Api, 'initialize' | 'solve'>;

/** Progress is passed on no more often than a screen could show it, so that it cannot flood the caller. */
const PROGRESS_MS = 15;

/** The worker's side: it holds one solver, and answers each call with one outcome. */
export class Server {
  private solver?: Solver;
  private inbox = new Inbox();
  private undelivered?: unknown;
  private stop?: Int32Array;
  private threads: Control['threads'];
  private reported = { phase: '', fraction: 0, at: 0 };

  constructor(
    private readonly library: Library,
    private readonly post: (reply: Reply, buffers?: ArrayBuffer[]) => void,
    /** Readies the kernels' threads while this one can still wait for them. */
    private readonly prepare?: (threads: number | 'auto') => Promise<void>,
  ) {}

  receive(request: Request): void {
    if ('setup' in request) this.stop = request.setup.stop;
    else if ('call' in request) void this.answer(request.call);
    else {
      try {
        if (!this.undelivered) this.inbox.add(request.slice);
      } catch (error) {
        this.undelivered = error;
      }
    }
  }

  private async answer({ method, given }: Call): Promise<void> {
    const { inbox, undelivered } = this;
    [this.inbox, this.undelivered, this.reported.phase] = [new Inbox(), undefined, ''];
    const buffers: ArrayBuffer[] = [];
    let outcome: Outcome;
    try {
      if (undelivered) throw undelivered;
      const values = inbox.unpack(given) as unknown[];
      if (method === 'once' || method === 'factorize') {
        const threads =
          (method === 'once' ? (values[2] as InitializeOptions).control?.threads : this.threads) ?? 'auto';
        if (threads !== 'auto' || inbox.hasLongArrays) await this.prepare?.(threads);
      }
      outcome = movable({ value: this.run(method, values), inform: this.solver?.inform }, buffers);
    } catch (error) {
      outcome = movable({ error: packError(asSolverError(error, method)), inform: this.solver?.inform }, buffers);
    }
    if (method === 'terminate') this.solver = undefined;
    this.post({ outcome }, buffers);
  }

  private run(method: Method, values: unknown[]): unknown {
    const [first, second, third] = values;
    switch (method) {
      case 'once':
        return this.library.solve(first as Matrix, second as number[], this.wiredOptions(third));
      case 'open':
        this.solver = this.library.initialize(first as string, this.wiredOptions(second));
        this.threads = (second as InitializeOptions).control?.threads;
        return void Object.assign(this.solver.inform.time, third as Times | undefined);
      case 'setControl':
        this.solver!.setControl(this.wired(first as Control));
        if ('threads' in (first as Control)) this.threads = (first as Control).threads;
        return undefined;
      case 'terminate':
        return this.solver?.terminate();
      default:
        return Reflect.apply(this.solver![method], this.solver, values);
    }
  }

  private wiredOptions(options: unknown): InitializeOptions {
    return { ...(options as object), control: this.wired((options as InitializeOptions).control ?? {}) };
  }

  /** The control, with callbacks that reach the caller's and a signal that reads its flag. */
  private wired(control: Control): Control {
    const signal = Object.defineProperty({} as AbortSignal, 'aborted', {
      get: () => this.stop !== undefined && Atomics.load(this.stop, 0) !== 0,
    });
    return {
      ...control,
      signal,
      ...(control.onProgress && { onProgress: (progress) => this.report(progress) }),
      ...(control.log && { log: (argument) => this.post({ notice: { name: 'log', argument } }) }),
    };
  }

  private report(progress: Progress): void {
    const { reported } = this;
    const at = performance.now();
    const isMilestone = progress.phase !== reported.phase || (progress.fraction === 1 && reported.fraction < 1);
    if (!isMilestone && at - reported.at < PROGRESS_MS) return;
    this.reported = { ...progress, at };
    this.post({ notice: { name: 'onProgress', argument: progress } });
  }
}
