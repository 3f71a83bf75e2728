const listeners = new WeakMap<AbortSignal, Set<() => void>>();

/** Listens until the returned function is called. Calls that share a signal share a listener: Node warns of eleven. */
export function whenAborted(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (!signal) return () => {};
  if (!listeners.has(signal)) {
    listeners.set(signal, new Set());
    signal.addEventListener('abort', tellAll);
  }
  const own = listeners.get(signal)!.add(listener);
  return () => {
    if (!own.delete(listener) || own.size > 0) return;
    listeners.delete(signal);
    signal.removeEventListener('abort', tellAll);
  };
}

function tellAll(this: AbortSignal): void {
  for (const listener of [...listeners.get(this)!]) listener();
}
