// One lock for all the threads of a Node process, around native code that keeps global state.
import { nodeModule } from './node';

const KEY = 'sparsolve.lock';
const FREE = -1;

/** Holds its owner's thread number. A worker inherits it, provided that this was called before the worker started. */
export function lockWord(): Int32Array {
  const threads = nodeModule('worker_threads')!;
  if (!threads.getEnvironmentData(KEY))
    threads.setEnvironmentData(KEY, new Int32Array(new SharedArrayBuffer(4)).fill(FREE));
  return threads.getEnvironmentData(KEY) as Int32Array;
}

/** Frees the lock if this thread holds it. A worker that is stopped cannot do so itself. */
export function unlockFor(threadId: number): void {
  const word = lockWord();
  if (Atomics.compareExchange(word, 0, threadId, FREE) === threadId) Atomics.notify(word, 0);
}

/** Runs `work` while no other thread does the same. */
export function exclusively(work: () => void): void {
  const [word, { threadId }] = [lockWord(), nodeModule('worker_threads')!];
  for (let owner; (owner = Atomics.compareExchange(word, 0, FREE, threadId)) !== FREE;) Atomics.wait(word, 0, owner);
  try {
    work();
  } finally {
    unlockFor(threadId);
  }
}

/** Whether this thread holds the lock. */
export function isLockedBy(threadId: number): boolean {
  return Atomics.load(lockWord(), 0) === threadId;
}
