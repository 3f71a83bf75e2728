import type { BackendContext } from '../contract/backend';
import { CONTROL_RULES } from '../contract/control-rules';
import { servicesOf } from '../contract/services';
import { hostThreads, loadSpares, PLATFORM, type ThreadPlatform } from '../platform/threads';
import { WORKER_SCRIPT } from './generated/worker';
import type { Heap } from './heap';
import { Team } from './team';

// Work is in flops at the speed of a large product, about 25 a nanosecond.
/** Waking a team costs some 50 microseconds. */
const WORTH_WAKING = 1e7;
/** Starting one takes 30 ms of another core, so it waits until runs on the heap have added up to about that. */
const WORTH_STARTING = 1e9;
/** Beyond this many threads a factorization is short of memory bandwidth, not of cores. */
const MOST_AUTOMATIC = 16;

const workSoFar = new WeakMap<Heap, number>();
let cores: number | undefined;

const threadCount = (asked: number | 'auto', platform: ThreadPlatform): number =>
  asked === 'auto' ? Math.min(MOST_AUTOMATIC, (cores ??= platform.cores())) : asked;

/** A browser starts no worker while its parent is in a call, so a caller that can wait loads them first. */
export async function prepareThreads(asked: number | 'auto'): Promise<void> {
  const count = threadCount(asked, hostThreads());
  if (count <= CONTROL_RULES.threads.max!) await loadSpares(WORKER_SCRIPT, count - 1);
}

/** Turns `control.threads` into workers for a back-end's runs. No result depends on how many turn up. */
export class Threads {
  private platform?: ThreadPlatform;

  constructor(
    private readonly context: BackendContext,
    private readonly parallel = true,
  ) {}

  /** How many threads a run of this much work is open to. Their workers have been started. */
  offer(heap: Heap, work: number): number {
    const asked = this.context.control.threads;
    // A callback's run shares its heap with the run that called it, whose workers are busy.
    if (!this.parallel || asked === 1 || heap.isRunning || (asked === 'auto' && work < WORTH_WAKING)) return 1;
    if (asked === 'auto' && !Team.existing(heap)) {
      workSoFar.set(heap, (workSoFar.get(heap) ?? 0) + work);
      if (workSoFar.get(heap)! < WORTH_STARTING) return 1;
      workSoFar.delete(heap);
    }
    const platform = (this.platform ??= servicesOf(this.context).service(PLATFORM, 'threads'));
    const count = threadCount(asked, platform);
    if (count === 1) return 1;
    let failure = platform.unavailable();
    if (!failure) {
      const team = Team.of(heap);
      team.hire(count - 1, platform);
      if (asked !== 'auto' && platform.startsAtOnce) team.assemble();
      failure = team.failure;
    }
    if (failure) this.context.warn(`Running on one thread: ${failure}.`);
    return failure ? 1 : count;
  }

  /** Of the threads that a run was open to, those that were there by its end. */
  present(heap: Heap, offered: number): number {
    return Math.min(offered, 1 + (Team.existing(heap)?.ready ?? 0));
  }
}
