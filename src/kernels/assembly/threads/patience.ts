import { now } from '../host';
import { HEARTBEAT, POISONED } from '../memory/layout';

/** No step between two heartbeats takes a hundredth of this, even on a loaded machine. */
const SILENCE_MS: f64 = 30_000;

let lastBeat: i32 = 0;
let lastChange: f64 = 0;

/** Tells waiting threads that this one is alive. */
export function beat(): void {
  atomic.add<i32>(HEARTBEAT, 1);
}

/** Call this now and then while waiting, with `first` at the start. It traps if another thread died or fell silent. */
export function checkOthers(first: bool): void {
  const heartbeat = atomic.load<i32>(HEARTBEAT);
  if (first || heartbeat != lastBeat) {
    lastBeat = heartbeat;
    lastChange = now();
  } else if (now() - lastChange > SILENCE_MS) atomic.store<i32>(POISONED, 1);
  if (atomic.load<i32>(POISONED)) unreachable();
}

const SPINS_PER_CHECK: u64 = 1 << 20;

/** Spins until a word has this value, which is due within microseconds. */
export function spinUntil(address: usize, value: i32): void {
  for (let spins: u64 = 1; atomic.load<i32>(address) != value; spins++) {
    if (spins % SPINS_PER_CHECK == 0) checkOthers(spins == SPINS_PER_CHECK);
  }
}
