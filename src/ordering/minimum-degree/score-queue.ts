import type { Scratch } from '../scratch';
import { Link, Node } from './node';

/** Variables in buckets by score, linked through their records. Of equal scores, the last in is the first out. */
export class ScoreQueue {
  private readonly nodes: Int32Array;
  private readonly heads: Int32Array;
  /** No bucket below this one holds a variable. */
  private lowest = 0;

  /** Scores beyond `highest` count as equal. */
  constructor(nodes: Int32Array, highest: number, scratch: Scratch) {
    this.nodes = nodes;
    this.heads = scratch.integers(highest + 1).fill(Link.End);
  }

  insert(variable: number, score: number): void {
    const { nodes, heads } = this;
    const bucket = Math.min(score, heads.length - 1);
    const next = heads[bucket];
    nodes[variable + Node.Next] = next;
    nodes[variable + Node.Previous] = ~bucket;
    if (next >= 0) nodes[next + Node.Previous] = variable;
    heads[bucket] = variable;
    if (bucket < this.lowest) this.lowest = bucket;
  }

  remove(variable: number): void {
    const { nodes } = this;
    const next = nodes[variable + Node.Next];
    const previous = nodes[variable + Node.Previous];
    if (next >= 0) nodes[next + Node.Previous] = previous;
    if (previous >= 0) nodes[previous + Node.Next] = next;
    else this.heads[~previous] = next;
  }

  /** Removes a variable of the lowest score. The queue must not be empty. */
  pop(): number {
    const { heads } = this;
    let bucket = this.lowest;
    while (heads[bucket] < 0) bucket++;
    this.lowest = bucket;
    const variable = heads[bucket];
    this.remove(variable);
    return variable;
  }
}
