import { serviceKind } from '../contract/services';
import { nodeModule } from './node';

/** The host's threads. */
export interface ThreadPlatform {
  /** Why there can be none, or `undefined`. */
  unavailable(): string | undefined;
  cores(): number;
  /** Whether a new thread starts while its parent is busy. In browsers it may wait for the parent's event loop. */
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

const browserThreads: ThreadPlatform = {
  unavailable() {
    if (typeof Worker === 'undefined') return 'this host has no worker threads';
    if (!globalThis.crossOriginIsolated) return 'shared memory needs a cross-origin-isolated page';
    return typeof document === 'undefined'
      ? undefined
      : "a page's main thread may not wait for others; call from a worker";
  },
  cores: () => globalThis.navigator?.hardwareConcurrency ?? 1,
  startsAtOnce: false,
  spawn(script, assignment, onEnd) {
    const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    const worker = new Worker(url);
    const end = (failure?: string): void => {
      worker.terminate();
      URL.revokeObjectURL(url);
      onEnd(failure);
    };
    worker.onerror = (event) => end(event.message ?? 'the page does not allow workers from blob: addresses');
    worker.onmessage = () => end();
    worker.postMessage(assignment);
  },
};

/** Node's threads, or a browser's. */
export function hostThreads(): ThreadPlatform {
  return globalThis.process?.versions?.node && 'getBuiltinModule' in process ? nodeThreads : browserThreads;
}

/** On a thread from `spawn`: does the work, and ends. */
export function onAssignment<Assignment>(work: (assignment: Assignment) => void): void {
  const threads = nodeModule('worker_threads');
  if (threads) return work(threads.workerData);
  globalThis.onmessage = ({ data }) => {
    work(data);
    postMessage(undefined);
  };
}
