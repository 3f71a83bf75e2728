// Moves rows of `width` bytes, which hold one scalar of each right-hand side. One scalar is the usual case.
import { Scalar, SCALAR } from 'arithmetic';
import { accumulate, bytesOf, copy, scatterAdd } from '../dense/vector';
import { intAt } from '../memory/ints';

/** to[i] = from[indices[i]] */
export function gatherRows(to: usize, from: usize, indices: usize, count: i32, width: usize): void {
  if (width == SCALAR)
    for (let i = 0; i < count; i++) store<Scalar>(to + bytesOf(i), load<Scalar>(from + bytesOf(intAt(indices, i))));
  else for (let i = 0; i < count; i++) copy(to + <usize>i * width, from + <usize>intAt(indices, i) * width, width);
}

/** to[indices[i]] = from[i] */
export function scatterRows(to: usize, from: usize, indices: usize, count: i32, width: usize): void {
  if (width == SCALAR)
    for (let i = 0; i < count; i++) store<Scalar>(to + bytesOf(intAt(indices, i)), load<Scalar>(from + bytesOf(i)));
  else for (let i = 0; i < count; i++) copy(to + <usize>intAt(indices, i) * width, from + <usize>i * width, width);
}

/** to[indices[i]] += from[i], for i from `first` up to `end` */
export function scatterAddRows(to: usize, from: usize, indices: usize, first: i32, end: i32, width: usize): void {
  if (width == SCALAR) scatterAdd(to, from, indices, first, end);
  else
    for (let i = first; i < end; i++) accumulate(to + <usize>intAt(indices, i) * width, from + <usize>i * width, width);
}
