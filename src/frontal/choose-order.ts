import type { BackendContext } from '../contract/backend';
import { servicesOf } from '../contract/services';
import { realKernels } from '../kernels/real';
import type { Threads } from '../kernels/threads';
import { ballAround } from '../ordering/ball';
import { totalWeight, type Graph } from '../ordering/graph';
import { ORDERING } from '../ordering/kind';
import { approximateMinimumFill } from '../ordering/minimum-degree';
import { PartGraphs } from '../ordering/part-graphs';
import { withScratch } from '../ordering/scratch';
import { forecastOrdering, type Forecast } from '../symbolic/forecast';
import { progressListener } from './progress';

/** An order, by its name and what it will cost. */
export interface Ordered {
  readonly ordering: string;
  readonly cost: Forecast;
}

/**
 * Dissection takes 0.4 microseconds for each end of an edge and saves about half the flops, which run at 40 a
 * nanosecond. So from this many flops for each, it has paid by the fourth factorization.
 */
const WORTH_DISSECTING = 8000;
/** Below this many flops, nothing is worth a second ordering. */
const LEAST_WORK = 1e8;
/** The share of the vertices on which minimum fill is tried first. */
const SAMPLE = 1 / 16;
/** A smaller ball does not show how a graph grows. */
const LEAST_RADIUS = 6;
/** Balls grew with powers of 2 to 2.3 in plane meshes, slabs and bars, and of 2.6 or more in solid ones. */
const SOLID = 2.4;
/** On solid meshes, minimum fill took 2 to 5 times the flops foretold by the sample. */
const LEAST_SHORTFALL = 2;

/** Orders by the method of this name, or by minimum fill where dissection cannot run. */
export function orderBy(ordering: string, graph: Graph, context: BackendContext, threads?: Threads): Ordered {
  const obstacle = ordering === 'nd' && realKernels.unavailable();
  if (obstacle) {
    context.warn(`Ordering by amf instead of nd: ${obstacle}.`);
    return orderBy('amf', graph, context);
  }
  const progress = progressListener(context, 0.7);
  const method = servicesOf(context).service(ORDERING, ordering);
  return { ordering, cost: forecastOrdering(graph, method, { threads, progress }) };
}

function dissectionPays({ n, ptr }: Graph, greedyFlops: number): boolean {
  return greedyFlops > Math.max(LEAST_WORK, WORTH_DISSECTING * ptr[n]) && !realKernels.unavailable();
}

/** Whether a sample shows that dissection will pay. In a solid mesh, the flops grow with the square of the size. */
function isLargeSolid(graph: Graph): boolean {
  if (!dissectionPays(graph, totalWeight(graph) ** 3 / 3)) return false;
  const { vertices, radius, interior, dimension } = ballAround(graph, graph.n >> 1, SAMPLE * graph.n);
  if (radius < LEAST_RADIUS || dimension < SOLID) return false;
  return withScratch(() => {
    const sample = new PartGraphs(graph).withHalo(vertices, 0, interior);
    const { flops } = forecastOrdering(sample, approximateMinimumFill);
    return dissectionPays(graph, LEAST_SHORTFALL * flops * (graph.n / sample.n) ** 2);
  });
}

/** Minimum fill, and nested dissection too where that forecast says that it will pay; or at once on a large solid. */
export function orderAutomatically(graph: Graph, context: BackendContext, threads?: Threads): Ordered {
  if (isLargeSolid(graph)) return orderBy('nd', graph, context, threads);
  const greedy = orderBy('amf', graph, context);
  if (!dissectionPays(graph, greedy.cost.flops)) return greedy;
  const dissected = orderBy('nd', graph, context, threads);
  return dissected.cost.flops < greedy.cost.flops ? dissected : greedy;
}
