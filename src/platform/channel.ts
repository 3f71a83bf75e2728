// A worker that exchanges messages with its parent, in Node or a browser.
import { isNode, nodeModule } from './node';
import { isLockedBy, lockWord, unlockFor } from './process-lock';
import { BLOCKED, scriptWorker } from './threads';

/** The parent's end. */
export interface Channel<Message> {
  post(message: Message): void;
  /** Whether the worker keeps the process alive. */
  hold(held: boolean): void;
  /** Stops the worker wherever it is, and the workers that it started. */
  end(): Promise<void>;
}

/** The first message of every worker. */
const READY = 'ready';

function nodeChannel(
  script: string,
  receive: (data: unknown) => void,
  fail: (reason: string) => void,
): Channel<unknown> {
  const threads = nodeModule('worker_threads')!;
  lockWord();
  // The script finds optional packages from where the library is. The parent's loaders and input type are not for it.
  const worker = new threads.Worker(`const LIBRARY_URL = ${JSON.stringify(import.meta.url)};${script}`, {
    eval: true,
    execArgv: [],
    env: threads.SHARE_ENV,
  });
  const { threadId } = worker;
  worker.on('exit', () => unlockFor(threadId));
  worker.on('message', receive);
  worker.on('error', (error) => fail(error.message));
  worker.on('exit', (code) => fail(`it exited with status ${code}`));
  return {
    post: (message) => worker.postMessage(message),
    hold: (held) => (held ? worker.ref() : worker.unref()),
    async end() {
      // Stopped with the lock, it would leave it for this thread's event loop to free, which may itself be waiting for it.
      while (isLockedBy(threadId)) await new Promise((resolve) => setTimeout(resolve, 20));
      await worker.terminate();
    },
  };
}

function webChannel(
  script: string,
  receive: (data: unknown) => void,
  fail: (reason: string) => void,
): Channel<unknown> {
  if (typeof Worker === 'undefined') throw new Error('this host has no worker threads');
  const worker = scriptWorker(script);
  worker.onmessage = ({ data }) => receive(data);
  worker.onerror = (event) => fail(event.message || BLOCKED);
  return { post: (message) => worker.postMessage(message), hold() {}, end: async () => worker.terminate() };
}

/** Runs a script that calls `parentChannel`. Rejects if it cannot start; a later failure goes to `onDeath`. */
export function openChannel<Sent, Received>(
  script: string,
  onMessage: (message: Received) => void,
  onDeath: (reason: string) => void,
): Promise<Channel<Sent>> {
  return new Promise((resolve, reject) => {
    let isReady = false;
    const receive = (data: unknown): void => {
      if (data !== READY) return onMessage(data as Received);
      isReady = true;
      channel.hold(false);
      resolve(channel);
    };
    const fail = (reason: string): void => (isReady ? onDeath(reason) : reject(new Error(reason)));
    const channel = (isNode() ? nodeChannel : webChannel)(script, receive, fail);
  });
}

/** The worker's end. Gives the function that posts a message, and moves these buffers with it. */
export function parentChannel<Received, Sent>(
  onMessage: (message: Received) => void,
): (message: Sent, buffers?: ArrayBuffer[]) => void {
  const port = nodeModule('worker_threads')?.parentPort;
  if (port) port.on('message', onMessage);
  else globalThis.onmessage = ({ data }) => onMessage(data);
  const post = (message: unknown, transfer: ArrayBuffer[] = []): void =>
    port ? port.postMessage(message, transfer) : postMessage(message, { transfer });
  post(READY);
  return post;
}

/** Lets the event loop run once. A timer would not do: a hidden page gets only one a second. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (isNode()) return void globalThis.setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}
