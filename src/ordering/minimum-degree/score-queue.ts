import type { int } from '../../portable/types';
import { Node } from './node';

/**
 * Variables in buckets by score, linked through their records. Of equal scores, the last in is the first out.
 * The buckets' heads follow the records, and a spare record ends every chain, so that neither end needs a branch.
 */
export class ScoreQueue {
  private readonly nodes: Int32Array;
  private readonly end: int;
  /** No head before this one holds a variable. */
  private lowest: int;

  /** The words that a queue needs after the records, for scores up to `highest`. */
  static words(highest: int): int {
    return Node.Stride + highest + 1;
  }

  constructor(nodes: Int32Array, recordsEnd: int) {
    this.nodes = nodes.fill(recordsEnd, recordsEnd);
    this.end = recordsEnd;
    this.lowest = nodes.length;
  }

  insert(variable: int, score: int): void {
    const { nodes } = this;
    const head = this.end + Node.Stride + score;
    const next = nodes[head];
    nodes[variable + Node.Next] = next;
    nodes[variable + Node.Referrer] = head;
    nodes[next + Node.Referrer] = variable + Node.Next;
    nodes[head] = variable;
    const drop = head - this.lowest;
    this.lowest += drop & (drop >> 31);
  }

  remove(variable: int): void {
    const { nodes } = this;
    const next = nodes[variable + Node.Next];
    const referrer = nodes[variable + Node.Referrer];
    nodes[next + Node.Referrer] = referrer;
    nodes[referrer] = next;
  }

  /** Removes a variable of the lowest score. The queue must not be empty. */
  pop(): int {
    const { nodes, end } = this;
    let head = this.lowest;
    while (nodes[head] === end) head++;
    this.lowest = head;
    const variable = nodes[head];
    this.remove(variable);
    return variable;
  }
}
