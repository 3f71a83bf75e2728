import type { int } from '../../portable/types';
import type { EliminationGraph } from './elimination-graph';
import { COVERED, Node } from './node';
import type { ScoreQueue } from './score-queue';
import { scoreOf, type Rule } from './scores';
import { mergeIfTwin, twinShift } from './supervariables';

/**
 * Drops from each variable of the new element, up to `end`, what that element covers, adds the element, and leaves the degree
 * beyond it. A variable with nothing beyond it is eliminated with the pivot.
 */
export function pruneVariables(graph: EliminationGraph, pivot: int, end: int): void {
  const { nodes, pool, halo } = graph;
  const shift = twinShift(nodes[pivot + Node.Length]);
  for (let at = nodes[pivot + Node.Start]; at < end; at++) {
    const variable = pool[at];
    const start = nodes[variable + Node.Start];
    let k = start;
    let kept = start;
    let beyond = 0;
    let hash = 0;
    for (const last = start + nodes[variable + Node.Elements]; k < last; k++) {
      const element = pool[k];
      const outside = nodes[element + Node.Outside];
      if (outside > 0) {
        beyond += outside;
        hash = (hash + Math.imul(element, element >> 1)) | 0;
        pool[kept++] = element;
      } else if (outside === 0) {
        nodes[element + Node.Size] = COVERED;
      }
    }
    const firstVariable = kept;
    for (const last = start + nodes[variable + Node.Length]; k < last; k++) {
      const neighbour = pool[k];
      const weight = nodes[neighbour + Node.Weight];
      // All ones for a neighbour that stays, else 0: no branch to mispredict.
      const stays = (0 - weight) >> 31;
      beyond = (beyond + (weight & stays)) | 0;
      hash = (hash + (Math.imul(neighbour, neighbour >> 1) & stays)) | 0;
      pool[kept] = neighbour;
      kept = (kept - stays) | 0;
    }

    if (kept === start && variable < halo) {
      nodes[pivot + Node.Size] += nodes[variable + Node.Weight];
      graph.remaining += nodes[variable + Node.Weight];
      graph.fold(variable, pivot);
      continue;
    }
    // The pivot or an element that it absorbed has gone from the list, so there is room for one more.
    pool[kept] = pool[firstVariable];
    pool[firstVariable] = pool[start];
    pool[start] = pivot;
    nodes[variable + Node.Elements] = firstVariable - start + 1;
    nodes[variable + Node.Length] = kept - start + 1;
    if (beyond < nodes[variable + Node.Degree]) nodes[variable + Node.Degree] = beyond;
    mergeIfTwin(graph, pivot, variable, hash, shift);
  }
}

/** Completes the degrees of the new element's variables, and puts them back in the queue. */
export function requeueVariables(graph: EliminationGraph, queue: ScoreQueue, pivot: int, rule: Rule): void {
  const { nodes, pool, halo, remaining } = graph;
  const size = nodes[pivot + Node.Size];
  const start = nodes[pivot + Node.Start];
  let kept = start;
  for (let at = start, end = start + nodes[pivot + Node.Length]; at < end; at++) {
    const variable = pool[at];
    const weight = -nodes[variable + Node.Weight] | 0;
    if (weight === 0) continue;
    const degree = Math.min(nodes[variable + Node.Degree] + size, remaining) - weight;
    nodes[variable + Node.Weight] = weight;
    nodes[variable + Node.Degree] = degree;
    pool[kept++] = variable;
    if (variable < halo) queue.insert(variable, scoreOf(rule, degree, size - weight, weight));
  }
  if (start + nodes[pivot + Node.Length] === graph.poolEnd) graph.poolEnd = kept;
  nodes[pivot + Node.Length] = kept - start;
}
