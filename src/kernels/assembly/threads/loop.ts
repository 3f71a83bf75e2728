// Loops that idle threads may help with. No step's result depends on who runs it.
import { syncMemory } from '../memory/heap';
import { LOOP_SLOT_BYTES, LOOP_SLOTS } from '../memory/layout';
import { announce } from './news';
import { beat, spinUntil } from './patience';

export type Step = (argument: usize, index: i32) => void;

/** A thread's loop. The fields stand still from the first claim until the last step is done. */
@unmanaged
class Slot {
  unclaimed: i32;
  done: i32;
  count: i32;
  argument: usize;
  step: usize;
}

/** This thread's number in the current run, and how many the run is open to. */
let self: i32 = 0;
let threads: i32 = 1;

export function enterTeam(number: i32, size: i32): void {
  self = number;
  threads = size;
}

export function teamSize(): i32 {
  return threads;
}
export function teamNumber(): i32 {
  return self;
}

function slotOf(thread: i32): usize {
  return LOOP_SLOTS + <usize>thread * LOOP_SLOT_BYTES;
}

/** Runs steps of a loop until none is left to claim, and says whether there was any. */
function drain(address: usize): bool {
  const slot = changetype<Slot>(address);
  let helped = false;
  for (let left = atomic.load<i32>(address); left > 0; left = atomic.load<i32>(address)) {
    if (atomic.cmpxchg<i32>(address, left, left - 1) != left) continue;
    syncMemory();
    const step = changetype<Step>(slot.step);
    if ((left & 7) == 0) beat();
    step(slot.argument, slot.count - left);
    atomic.add<i32>(address + offsetof<Slot>('done'), 1);
    helped = true;
  }
  return helped;
}

/** Runs `step` for each index below `count`, on other threads too if the loop is `worthSharing`. */
export function forEach(count: i32, step: Step, argument: usize, worthSharing: bool): void {
  if (threads == 1 || count < 2 || !worthSharing) {
    for (let index = 0; index < count; index++) step(argument, index);
    return;
  }
  const address = slotOf(self);
  const slot = changetype<Slot>(address);
  slot.done = 0;
  slot.count = count;
  slot.argument = argument;
  slot.step = changetype<usize>(step);
  atomic.store<i32>(address, count);
  beat();
  announce();
  drain(address);
  spinUntil(address + offsetof<Slot>('done'), count);
}

/** Helps with other threads' loops, and says whether there was any. */
export function helpWithLoops(): bool {
  let helped = false;
  for (let other = 1; other < threads; other++) if (drain(slotOf((self + other) % threads))) helped = true;
  return helped;
}
