import { giveBlock, takeBlock } from '../memory/workspace';
import { Bytes, Ints, intsAfter } from './arrays';
import { Subgraph } from './subgraph';

/** The sides are 0 and 1. */
export const SEPARATOR: i32 = 2;
export const BUCKETS: i32 = 256;

/** The lighter side has at least this share of the weight, which keeps the depth of the dissection logarithmic. */
const LEAST_SHARE: f32 = 0.1;
/** Every cut that is too lopsided to use costs more than this. */
export const UNUSABLE: f32 = 1e15;

/** A vertex separator in the making, with the workspace of one attempt at it. */
@unmanaged
export class Cut {
  side: Bytes;
  /** The separator's vertices, and how many they are. */
  members: Ints;
  size: i32;
  /** The weights of the separator and of side 0. */
  separatorWeight: i32;
  firstWeight: i32;
  cost: f32;
  random: u32;
  /** Workspace: a side and five integers for each vertex, and the buckets of a queue. */
  saved: Bytes;
  gain: Ints;
  next: Ints;
  previous: Ints;
  log: Ints;
  heads: Ints;
}

export function newCut(n: i32, seed: u32): Cut | null {
  const address = takeBlock(offsetof<Cut>() + 26 * <u64>n + 4 * BUCKETS + 16);
  if (!address) return null;
  const cut = changetype<Cut>(address);
  cut.heads = intsAfter(cut);
  cut.members = cut.heads.after(BUCKETS);
  cut.gain = cut.members.after(n);
  cut.next = cut.gain.after(n);
  cut.previous = cut.next.after(n);
  cut.log = cut.previous.after(n);
  cut.side = changetype<Bytes>(cut.log.after(2 * n + 2));
  cut.saved = changetype<Bytes>(changetype<usize>(cut.side) + n);
  cut.random = seed * 0x9e3779b1;
  cut.cost = Infinity;
  return cut;
}

export function freeCut(cut: Cut | null): void {
  giveBlock(changetype<usize>(cut));
}

/** A number below `limit`, from the cut's own seeded sequence. */
export function randomBelow(cut: Cut, limit: i32): i32 {
  cut.random = cut.random * 0x2c9277b5 + 0x3c6ef35f;
  return <i32>((<u64>cut.random * <u64>limit) >> 32);
}

/**
 * The separator's weight over the product of the sides' shares, so a smaller separator is worth some imbalance.
 * With a third of this penalty, corners were cut off cubes, at twice the flops.
 */
export function costOf(separator: i32, oneSide: i32, total: i32): f32 {
  const a = <f32>oneSide;
  const b = <f32>(total - separator - oneSide);
  const shortfall = LEAST_SHARE - min(a, b) / <f32>total;
  if (shortfall > 0) return UNUSABLE * (2 + shortfall);
  return (<f32>separator * (a + b) * (a + b)) / (4 * a * b);
}

/** Lists, weighs and rates the cut that `side` describes. */
export function measure(graph: Subgraph, cut: Cut): void {
  const side = cut.side;
  const weight = graph.weight;
  let size = 0;
  let separatorWeight = 0;
  let firstWeight = 0;
  for (let vertex = 0, n = graph.n; vertex < n; vertex++) {
    firstWeight += select(weight[vertex], 0, side[vertex] == 0);
    if (side[vertex] != SEPARATOR) continue;
    cut.members[size++] = vertex;
    separatorWeight += weight[vertex];
  }
  cut.size = size;
  cut.separatorWeight = separatorWeight;
  cut.firstWeight = firstWeight;
  cut.cost = costOf(separatorWeight, firstWeight, graph.totalWeight);
}
