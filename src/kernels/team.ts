import { messageOf } from '../contract/error';
import type { ThreadPlatform } from '../platform/threads';
import { WORKER_SCRIPT } from './generated/worker';
import type { Heap } from './heap';
import { SharedWord } from './shared-words';
import type { Assignment } from './worker';

/** Workers hold their heap's memory, so only the heaps used last keep theirs, and only for so long. */
const MOST_TEAMS = 2;
const IDLE_MS = 10_000;
/** A worker starts in some 30 ms. */
const START_MS = 10_000;

/** Least recently used first. */
const teams = new Map<Heap, Team>();

/** The workers on one heap. They sleep inside the kernels, and join each run that is open to them. */
export class Team {
  /** Why a worker could not run. */
  failure?: string;
  private hired = 0;
  private readonly number: number;
  private readonly startedBefore: number;
  /** The host keeps a worker's listener until the event loop turns. Dismissal cuts this, so that it does not keep the heap. */
  private readonly link: { team?: Team } = { team: this };
  private idleTimer?: ReturnType<typeof setTimeout>;

  private constructor(private readonly heap: Heap) {
    this.number = Atomics.load(heap.sharedWords, SharedWord.team);
    this.startedBefore = Atomics.load(heap.sharedWords, SharedWord.started);
  }

  static existing(heap: Heap): Team | undefined {
    return teams.get(heap);
  }

  /** The heap's team, marked as just used. */
  static of(heap: Heap): Team {
    const team = teams.get(heap) ?? new Team(heap);
    teams.delete(heap);
    for (const other of teams.values()) if (teams.size >= MOST_TEAMS || other.heap.broken) other.dismiss();
    teams.set(heap, team);
    clearTimeout(team.idleTimer);
    team.idleTimer = setTimeout(() => team.dismiss(), IDLE_MS);
    team.idleTimer.unref?.();
    return team;
  }

  /** The workers that have started. */
  get ready(): number {
    return Math.min(this.hired, Atomics.load(this.heap.sharedWords, SharedWord.started) - this.startedBefore);
  }

  /** Starts workers until there are `count`, without waiting for them. */
  hire(count: number, platform: ThreadPlatform): void {
    const { module, memory, native } = this.heap;
    const assignment: Assignment = {
      module,
      memory,
      team: this.number,
      native: native && { location: native.location, field: native.field },
    };
    const script = (native?.provider.script ?? '') + WORKER_SCRIPT;
    const { link } = this;
    // A worker that ends by itself leaves a gap, so the next run gets a new team.
    const onEnd = (failure?: string): unknown =>
      link.team && (failure ? (link.team.failure = failure) : link.team.dismiss());
    try {
      for (; !this.failure && this.hired < count; this.hired++) platform.spawn(script, assignment, onEnd);
    } catch (error) {
      this.failure = messageOf(error);
    }
  }

  /** Waits until all that were hired have started. */
  assemble(): void {
    for (let ready = this.ready; !this.failure && ready < this.hired; ready = this.ready) {
      if (
        Atomics.wait(this.heap.sharedWords, SharedWord.started, this.startedBefore + ready, START_MS) === 'timed-out'
      ) {
        this.failure = 'a worker did not start';
      }
    }
  }

  /** Sends the workers home. The heap's next run hires others. */
  dismiss(): void {
    if (teams.get(this.heap) !== this) return;
    teams.delete(this.heap);
    this.link.team = undefined;
    clearTimeout(this.idleTimer);
    this.heap.kernels.dismiss();
  }
}
