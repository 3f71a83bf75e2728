// One ordering's forecast, here or in a child process.
import { realKernels } from '../../kernels/real';
import { bandOrdering } from '../../ordering/band';
import { nestedDissection } from '../../ordering/dissection';
import type { Graph, Ordering } from '../../ordering/graph';
import { compressGraph } from '../../ordering/indistinguishable';
import { approximateMinimumDegree, approximateMinimumFill, exactMinimumDegree } from '../../ordering/minimum-degree';
import { naturalOrdering } from '../../ordering/natural';
import { profileOrdering } from '../../ordering/profile';
import { ungrouped } from '../../ordering/quotient';
import { forecastOrdering } from '../../symbolic/forecast';
import type { Job } from '../jobs/protocol';

/** The orderings that depend on the pattern alone, by their names in `control.ordering`. */
export const PATTERN_ORDERINGS: Record<string, Ordering> = {
  amd: approximateMinimumDegree,
  amf: approximateMinimumFill,
  md: exactMinimumDegree,
  nd: nestedDissection,
  profile: profileOrdering,
  band: bandOrdering,
  natural: naturalOrdering,
};

/** An order of a graph's vertices, and the cost of LDL^T in it. */
export interface Tried {
  readonly order: Int32Array;
  readonly entries: number;
  readonly flops: number;
  /** The seconds that finding and counting it took. */
  readonly time: number;
}

/** Orders a graph as an analysis would, with its indistinguishable vertices merged. */
export const tryOrdering: Job<{ ordering: string; graph: Graph }, Tried> = ({ ordering, graph: whole }, progress) => {
  const obstacle = ordering === 'nd' && realKernels.unavailable();
  if (obstacle) throw new Error(obstacle);
  const started = performance.now();
  const { graph, grouping } = ordering === 'natural' ? ungrouped(whole) : compressGraph(whole);
  const {
    order: groups,
    entries,
    flops,
  } = forecastOrdering(graph, PATTERN_ORDERINGS[ordering], { progress: (fraction) => progress('ordering', fraction) });
  const order = new Int32Array(whole.n);
  let place = 0;
  for (const group of groups) {
    for (let k = grouping.start[group]; k < grouping.start[group + 1]; k++) order[place++] = grouping.members[k];
  }
  return { order, entries, flops, time: (performance.now() - started) / 1000 };
};
