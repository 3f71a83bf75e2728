import type { int } from '../../portable/types';

/**
 * The record of a node: a variable, or once eliminated, the element (clique) that it leaves. One record is half a
 * cache line, and a node is known by the offset of its record.
 */
export const enum Node {
  /** Where the node's list starts in the pool. A variable lists elements, then variables; an element, variables. */
  Start = 0,
  Length = 1,
  /** How many of a variable's list are elements. */
  Elements = 2,
  /** An element's last place in the order. */
  Column = Elements,
  /** The rows that a variable stands for: negated while it is in the newest element, and 0 once it is gone. */
  Weight = 3,
  /** A bound on a variable's external degree. */
  Degree = 4,
  /** The weight of an element's variables, or 0 once it is absorbed, or COVERED. */
  Size = Degree,
  /** The stamp of the last scan that met the node. */
  Stamp = 5,
  /** A variable's successor in the queue, or in its hash chain. */
  Next = 6,
  /** The weight of an element's variables outside the newest element. */
  Outside = Next,
  /** The word of the queue that points to a variable. */
  Referrer = 7,
  /** The hash of a variable's list, while it is out of the queue. */
  Hash = Referrer,
  Stride = 8,
}

/** The node of a vertex. */
export function nodeOf(vertex: int): int {
  return vertex << 3;
}

/** The vertex of a node. */
export function vertexOf(node: int): int {
  return node >> 3;
}

/** The size of an element that lay within a newer one, though it lacked that one's pivot. It is used no more. */
export const COVERED = -1;
