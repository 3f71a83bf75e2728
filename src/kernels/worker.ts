// What a worker thread runs. The build embeds it as text, so there is no file for a bundler to lose.
import { onAssignment } from '../platform/threads';
import type { KernelExports } from './exports';
import { SharedWord, sharedWordsOf } from './shared-words';

/** What a worker is started with. */
export interface Assignment {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly team: number;
}

onAssignment<Assignment>(({ module, memory, team }) => {
  const host = { progress: () => true, now: () => performance.now() };
  const kernels = new WebAssembly.Instance(module, { env: { memory }, host }).exports as unknown as KernelExports;
  try {
    kernels.serve(team);
  } catch {
    // The caller may be waiting for this thread's task.
    Atomics.store(sharedWordsOf(memory), SharedWord.poisoned, 1);
  }
});
