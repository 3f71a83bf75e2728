import { messageOf, SolverError } from '../contract/error';
import { Status } from '../contract/status';
import { nextTurn, openChannel, type Channel } from '../platform/channel';
import { removeAtExit, removeTagged } from '../platform/scratch-leftovers';
import { cannotCross } from './errors';
import type { Parcel } from './parcel';
import type { Method, Notice, Outcome, Reply, Request } from './protocol';
import type { Library } from './server';

/** The longest that copying holds the caller's event loop. */
const TURN_MS = 4;
/** How long a call may take to stop by itself, which keeps its worker, before the worker is ended. */
const GRACE_MS = 100;

interface Pending {
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
  onNotice?(notice: Notice): void;
}

/** The caller's end of one worker. It keeps the process alive only during a call. */
export class Thread {
  /** Why the calls run on the caller's own thread, if they do. */
  notAWorker?: string;
  isAlive = true;
  private channel!: Channel<Request>;
  private pending?: Pending;
  private readonly stop =
    typeof SharedArrayBuffer === 'undefined' ? undefined : new Int32Array(new SharedArrayBuffer(4));
  private readonly scratch = { tag: `${Math.random().toString(36).slice(2)}-`, parents: new Set<string>() };

  /** Where the host allows no worker, `library` does the work on this thread. */
  static async start(library: Library): Promise<Thread> {
    const thread = new Thread();
    const receive = (reply: Reply): void => thread.receive(reply);
    const { ASYNC_SCRIPT } = await import('./generated/async-worker');
    try {
      thread.channel = await openChannel(ASYNC_SCRIPT, receive, (reason) => thread.died(reason));
    } catch (error) {
      const server = new (await import('./server')).Server(library, receive);
      thread.notAWorker = messageOf(error);
      thread.channel = { post: (request) => server.receive(request), hold() {}, async end() {} };
    }
    thread.channel.post({ setup: { stop: thread.stop, tag: thread.scratch.tag } });
    return thread;
  }

  /** Runs a call. Once `interrupt` is aborted, the call ends soon, with any outcome or none. */
  async call(
    method: Method,
    parcel: Parcel,
    interrupt?: AbortSignal,
    onNotice?: Pending['onNotice'],
  ): Promise<Outcome | undefined> {
    let grace: ReturnType<typeof setTimeout> | undefined;
    const stop = (): void => {
      this.stop?.fill(1);
      grace = setTimeout(() => void this.end(), GRACE_MS);
    };
    this.channel.hold(true);
    try {
      await this.sendSlices(parcel, interrupt);
      if (interrupt?.aborted) return undefined;
      if (!this.isAlive) throw lost('it had ended');
      interrupt?.addEventListener('abort', stop);
      return await new Promise<Outcome>((resolve, reject) => {
        this.pending = { resolve, reject, onNotice };
        this.post({ call: { method, given: parcel.packed } });
      });
    } finally {
      interrupt?.removeEventListener('abort', stop);
      clearTimeout(grace);
      this.pending = undefined;
      if (this.isAlive) this.stop?.fill(0);
      this.channel.hold(false);
    }
  }

  /** Ends the worker, and with it the threads that it started, and removes its files. */
  async end(): Promise<void> {
    const { pending } = this;
    [this.isAlive, this.pending] = [false, undefined];
    // Native code cannot be interrupted, and nobody should wait for it. It makes no scratch files.
    const removed = this.channel.end().then(() => removeTagged(this.scratch));
    if (this.scratch.parents.size > 0) await removed;
    pending?.resolve({});
  }

  private async sendSlices(parcel: Parcel, interrupt?: AbortSignal): Promise<void> {
    let turnStarted = performance.now();
    for (const slice of parcel.slices()) {
      this.post({ slice });
      if (performance.now() - turnStarted < TURN_MS) continue;
      await nextTurn();
      if (interrupt?.aborted) return;
      turnStarted = performance.now();
    }
  }

  private post(request: Request): void {
    try {
      this.channel.post(request);
    } catch (error) {
      throw cannotCross(`An argument (${messageOf(error).slice(0, 80)})`, 'Arrays must hold numbers alone.');
    }
  }

  private receive(reply: Reply): void {
    if ('outcome' in reply) this.pending?.resolve(reply.outcome);
    else if ('notice' in reply) this.pending?.onNotice?.(reply.notice);
    else {
      this.scratch.parents.add(reply.scratchIn);
      removeAtExit(this.scratch);
    }
  }

  private died(reason: string): void {
    if (!this.isAlive) return;
    this.pending?.reject(lost(reason));
    void this.end();
  }
}

function lost(reason: string): SolverError {
  const message = `The solver's worker died (${reason}), and its factors with it. Factorize the matrix again.`;
  return new SolverError(Status.backend, 'worker-died', message);
}
