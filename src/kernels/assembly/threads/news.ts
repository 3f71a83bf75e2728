import { NEWS, SLEEPERS, SUMMONS } from '../memory/layout';
import { checkOthers } from './patience';

/** About 0.3 ms: longer than the gaps between the parallel loops of one front. */
const SPINS: i32 = 600_000;
const NAP_NS: i64 = 20_000_000;

/** Read this before looking for work, and give it to `awaitNews` on finding none. */
export function latestNews(): i32 {
  return atomic.load<i32>(NEWS);
}

/** Wakes the idle threads. */
export function announce(): void {
  atomic.add<i32>(NEWS, 1);
  if (atomic.load<i32>(SLEEPERS)) atomic.notify(NEWS, i32.MAX_VALUE);
}

/** Spins, then sleeps, until something has been announced since `seen`. */
export function awaitNews(seen: i32): void {
  for (let spins = 0; spins < SPINS; spins++) if (latestNews() != seen) return;
  atomic.add<i32>(SLEEPERS, 1);
  for (let first = true; latestNews() == seen; first = false) {
    checkOthers(first);
    atomic.wait<i32>(NEWS, seen, NAP_NS);
  }
  atomic.sub<i32>(SLEEPERS, 1);
}

/** Wakes the workers that are between runs. */
export function summon(): void {
  atomic.add<i32>(SUMMONS, 1);
  atomic.notify(SUMMONS, i32.MAX_VALUE);
}

/** Spins, then sleeps, until there has been a summons since `seen`. */
export function awaitSummons(seen: i32): void {
  for (let spins = 0; spins < SPINS; spins++) if (atomic.load<i32>(SUMMONS) != seen) return;
  atomic.wait<i32>(SUMMONS, seen, -1);
}
