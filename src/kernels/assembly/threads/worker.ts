import { STARTED, SUMMONS, TEAM } from '../memory/layout';
import { closeWorkspace } from '../memory/workspace';
import { joinRun } from './graph';
import { awaitSummons, summon } from './news';
import { waitWithoutLimit } from './patience';

/** A worker's life: it joins each run until its team is dismissed. */
export function serve(team: i32): void {
  waitWithoutLimit();
  atomic.add<i32>(STARTED, 1);
  atomic.notify(STARTED, i32.MAX_VALUE);
  while (true) {
    const seen = atomic.load<i32>(SUMMONS);
    if (atomic.load<i32>(TEAM) != team) break;
    joinRun();
    awaitSummons(seen);
  }
  closeWorkspace();
}

/** Sends the workers home. The next team has the next number. */
export function dismiss(): void {
  atomic.add<i32>(TEAM, 1);
  summon();
}
