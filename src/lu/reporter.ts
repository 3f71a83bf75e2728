import type { BackendContext } from '../contract/backend';

/** What hears of a factorization as it goes. */
export type Reporter = Pick<BackendContext, 'progress' | 'warn'>;

/** For one factorization, which may eliminate several times over. Its progress stands still while work is done again. */
export function steadyReporter(context: Reporter): Reporter {
  let reached = 0;
  return {
    progress: (fraction) => context.progress((reached = Math.max(reached, fraction))),
    warn: (message) => context.warn(message),
  };
}
