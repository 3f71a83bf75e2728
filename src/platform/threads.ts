import { serviceKind } from '../contract/services';
import { isNode, nodeModule } from './node';

/** The host's threads. */
export interface ThreadPlatform {
  /** Why there can be none, or `undefined`. */
  unavailable(): string | undefined;
  cores(): number;
  /** Whether the threads spawned so far start while their parent is busy. In browsers a new one waits for the parent's event loop. */
  readonly startsAtOnce: boolean;
  /** Runs a script that calls `onAssignment`, on a thread that never keeps the process alive. */
  spawn(script: string, assignment: unknown, onEnd: (failure?: string) => void): void;
}

/** The platform in the registry, under the name `threads`. */
export const PLATFORM = /* @__PURE__ */ serviceKind<ThreadPlatform>('platform');

const nodeThreads: ThreadPlatform = {
  unavailable: () => undefined,
  cores: () => nodeModule('os')!.availableParallelism(),
  startsAtOnce: true,
  spawn(script, workerData, onEnd) {
    // The parent's loaders, preloads and input type are not for this script.
    const worker = new (nodeModule('worker_threads')!.Worker)(script, {
      eval: true,
      workerData,
      execArgv: [],
      env: {},
    });
    let failure: string | undefined;
    worker.on('error', (error) => (failure = error.message));
    worker.on('exit', () => onEnd(failure));
    worker.unref();
  },
};

/** All that a browser says of a worker that its policy refuses is an event with no message. */
export const BLOCKED = 'the page does not allow workers from blob: addresses';
const LOADED = 0;
const DONE = 1;

/** Browser workers that have loaded and wait for an assignment, and the number that have one but are still loading. */
const spares: Worker[] = [];
let loading = 0;

/** A browser's worker that runs this text. */
export function scriptWorker(script: string): Worker {
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const worker = new Worker(url);
  for (const event of ['message', 'error'])
    worker.addEventListener(event, () => URL.revokeObjectURL(url), { once: true });
  return worker;
}

const browserThreads: ThreadPlatform = {
  unavailable() {
    if (typeof Worker === 'undefined') return 'this host has no worker threads';
    if (!globalThis.crossOriginIsolated) return 'shared memory needs a cross-origin-isolated page';
    return typeof document === 'undefined'
      ? undefined
      : "a page's main thread may not wait for others; use the asynchronous calls";
  },
  cores: () => globalThis.navigator?.hardwareConcurrency ?? 1,
  get startsAtOnce() {
    return loading === 0;
  },
  spawn(script, assignment, onEnd) {
    const spare = spares.pop();
    const worker = spare ?? scriptWorker(script);
    let isLoading = !spare;
    if (isLoading) loading++;
    const hear = (isEnd: boolean, failure?: string): void => {
      if (isLoading) loading--;
      isLoading = false;
      if (!isEnd) return;
      worker.terminate();
      onEnd(failure);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      hear(true, event.message || BLOCKED);
    };
    worker.onmessage = ({ data }) => hear(data === DONE);
    worker.postMessage(assignment);
  },
};

/** Node's threads, or a browser's. */
export function hostThreads(): ThreadPlatform {
  return isNode() ? nodeThreads : browserThreads;
}

/** In a browser, loads workers for later calls of `spawn` with this script, so that they can join a call that blocks. */
export async function loadSpares(script: string, count: number): Promise<void> {
  if (isNode() || browserThreads.unavailable()) return;
  const load = (settle: (value: unknown) => void): void => {
    const worker = scriptWorker(script);
    worker.onmessage = () => settle(spares.push(worker));
    worker.onerror = (event) => settle(event.preventDefault());
    // Chromium holds messages back until the parent has heard that the script ran. Only an answer proves that it has.
    worker.postMessage(undefined);
  };
  await Promise.allSettled(Array.from({ length: count - spares.length }, () => new Promise(load)));
}

/** On a thread from `spawn`: does the work, and ends. */
export function onAssignment<Assignment>(work: (assignment: Assignment) => void): void {
  const threads = nodeModule('worker_threads');
  if (threads) return work(threads.workerData);
  globalThis.onmessage = ({ data }) => {
    postMessage(LOADED);
    if (data === undefined) return;
    work(data);
    postMessage(DONE);
  };
}
