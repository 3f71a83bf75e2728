import { now } from '../host';
import { HEARTBEAT, POISONED } from '../memory/layout';

/** No step between two heartbeats takes a hundredth of this. */
const SILENCE_MS: f64 = 15_000;
/** A longer gap between two checks means that this thread stood still too, as in a suspended process. */
const LONGEST_GAP_MS: f64 = 100;

let limited = true;
let lastBeat: i32 = 0;
let lastCheck: f64 = 0;
let silence: f64 = 0;

/** For workers: the caller may spend any time in its own callback. */
export function waitWithoutLimit(): void {
  limited = false;
}

/** Tells a waiting caller that this thread is alive. */
export function beat(): void {
  atomic.add<i32>(HEARTBEAT, 1);
}

/** Call this now and then while waiting, with `first` at the start. It traps if another thread died or fell silent. */
export function checkOthers(first: bool): void {
  const heartbeat = atomic.load<i32>(HEARTBEAT);
  const time = now();
  silence = first || heartbeat != lastBeat ? 0 : silence + min(time - lastCheck, LONGEST_GAP_MS);
  lastBeat = heartbeat;
  lastCheck = time;
  if (limited && silence > SILENCE_MS) atomic.store<i32>(POISONED, 1);
  if (atomic.load<i32>(POISONED)) unreachable();
}

const SPINS_PER_CHECK: u64 = 1 << 20;

/** Spins until a word has this value, which is due within microseconds. */
export function spinUntil(address: usize, value: i32): void {
  for (let spins: u64 = 1; atomic.load<i32>(address) != value; spins++) {
    if (spins % SPINS_PER_CHECK == 0) checkOthers(spins == SPINS_PER_CHECK);
  }
}
