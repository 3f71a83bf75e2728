// What a worker thread runs. The build embeds it as text, so there is no file for a bundler to lose.
import type { BindProduct } from '../contract/kernel-provider';
import type { Field } from '../matrix/types';
import { onAssignment } from '../platform/threads';
import { instantiate } from './instantiate';
import { SharedWord, sharedWordsOf } from './shared-words';

/** What a worker is started with. */
export interface Assignment {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly team: number;
  readonly native?: { readonly location: unknown; readonly field: Field };
}

/** Set by the script of the heap's kernel provider, which runs before this one. */
declare const provider: { bind: BindProduct };

onAssignment<Assignment>(({ module, memory, team, native }) => {
  const kernels = instantiate(
    module,
    memory,
    () => true,
    native && provider.bind(native.location, memory, native.field),
  );
  try {
    kernels.serve(team);
  } catch {
    // The caller may be waiting for this thread's task.
    Atomics.store(sharedWordsOf(memory), SharedWord.poisoned, 1);
  }
});
