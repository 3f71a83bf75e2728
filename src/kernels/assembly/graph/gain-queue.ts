// A cut's separator vertices in buckets by gain. Of equal gains, the last in is the first out.
import { NONE } from '../memory/ints';
import { BUCKETS, Cut } from './cut';
import { Subgraph } from './subgraph';

/** Gains lose this many bits, so that a vertex of average weight spans a few buckets. */
let coarseness: i32 = 0;
/** No bucket above this one holds a vertex. */
let highest: i32 = 0;

export function clearQueue(graph: Subgraph, cut: Cut): void {
  coarseness = max(0, 29 - clz(graph.totalWeight / graph.n));
  highest = 0;
  cut.heads.reset(BUCKETS, NONE);
}

export function enqueue(cut: Cut, vertex: i32, gain: i32): void {
  const bucket = max(0, min(BUCKETS - 1, (gain >> coarseness) + BUCKETS - 32));
  const next = cut.heads[bucket];
  cut.gain[vertex] = gain;
  cut.next[vertex] = next;
  cut.previous[vertex] = ~bucket;
  if (next != NONE) cut.previous[next] = vertex;
  cut.heads[bucket] = vertex;
  highest = max(highest, bucket);
}

function dequeue(cut: Cut, vertex: i32): void {
  const next = cut.next[vertex];
  const previous = cut.previous[vertex];
  if (next != NONE) cut.previous[next] = previous;
  if (previous >= 0) cut.next[previous] = next;
  else cut.heads[~previous] = next;
}

export function raiseGain(cut: Cut, vertex: i32, by: i32): void {
  dequeue(cut, vertex);
  enqueue(cut, vertex, cut.gain[vertex] + by);
}

/** Removes a vertex of the highest gain, or gives NONE. */
export function takeBest(cut: Cut): i32 {
  while (highest > 0 && cut.heads[highest] == NONE) highest--;
  const vertex = cut.heads[highest];
  if (vertex != NONE) dequeue(cut, vertex);
  return vertex;
}
