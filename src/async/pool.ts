import { hostThreads } from '../platform/threads';
import { whenAborted } from './abort';
import { abortedError } from './errors';
import type { Library } from './server';
import { Thread } from './thread';

/** A worker holds its kernels' memory, so an idle one is kept only for so long. */
const IDLE_MS = 10_000;

/** The workers that hold no solver, and the turns of one-call solves. */
export class Pool {
  private readonly idle = new Map<Thread, ReturnType<typeof setTimeout>>();
  private readonly waiting = new Set<() => void>();
  private readonly size = hostThreads().cores();
  private running = 0;

  constructor(private readonly library: Library) {}

  /** The worker that was used last, whose code is warm; or a new one. */
  async take(): Promise<Thread> {
    for (const [thread, timer] of [...this.idle].reverse()) {
      this.idle.delete(thread);
      clearTimeout(timer);
      if (thread.isAlive) return thread;
    }
    return Thread.start(this.library);
  }

  giveBack(thread: Thread): void {
    if (!thread.isAlive || this.idle.size >= this.size) return void thread.end();
    const timer = setTimeout(() => this.idle.delete(thread) && void thread.end(), IDLE_MS);
    timer.unref?.();
    this.idle.set(thread, timer);
  }

  /** Runs as many jobs at once as there are cores, and the others in order. */
  async inTurn<Result>(job: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    if (signal?.aborted) throw abortedError(signal);
    if (this.running < this.size) this.running++;
    else await this.turn(signal);
    try {
      return await job();
    } finally {
      const [next] = this.waiting;
      if (next) next();
      else this.running--;
    }
  }

  private turn(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.delete(start);
        stopListening();
      };
      const start = (): void => resolve(leave());
      const stopListening = whenAborted(signal, () => {
        leave();
        reject(abortedError(signal!));
      });
      this.waiting.add(start);
    });
  }
}
