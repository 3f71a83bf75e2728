import type { BackendContext } from '../contract/backend';

/** Reports a step that is the first `share` of its phase; nothing if nobody listens, so that the kernels need not call out. */
export function progressListener(context: BackendContext, share = 1): ((fraction: number) => void) | undefined {
  const { onProgress, signal } = context.control;
  return onProgress || signal ? (fraction) => context.progress(share * fraction) : undefined;
}
