import type { BackendContext } from '../contract/backend';
import { servicesOf } from '../contract/services';
import { realKernels } from '../kernels/real';
import type { Threads } from '../kernels/threads';
import { ORDERING } from '../ordering/kind';
import type { QuotientGraph } from '../ordering/quotient';
import { guessSeparator } from '../ordering/separator-guess';
import { forecast, type Forecast } from '../symbolic/forecast';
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
/** On 3-D meshes the cube of the separator was 3,000 to 83,000 times the ends of edges; on 2-D ones, under 200. */
const THICK_MESH = 2500;
/** In a graph that is less than this many separators across, as circuits and networks are, minimum fill may win. */
const LEAST_DIAMETER = 10;
/** Below this many flops in the top separator alone, minimum fill is too quick to be worth skipping. */
const LEAST_TOP_WORK = 1e8;

export function orderBy(
  ordering: string,
  quotient: QuotientGraph,
  context: BackendContext,
  threads?: Threads,
): Ordered {
  const obstacle = ordering === 'nd' && realKernels.unavailable();
  if (obstacle) {
    context.warn(`Ordering by amf instead of nd: ${obstacle}.`);
    return orderBy('amf', quotient, context);
  }
  const progress = progressListener(context, 0.7);
  const order = servicesOf(context).service(ORDERING, ordering)(quotient.graph, { threads, progress });
  return { ordering, cost: forecast(quotient.graph, order) };
}

function isThickMesh({ graph, grouping }: QuotientGraph): boolean {
  const rows = grouping.members.length;
  if ((rows / LEAST_DIAMETER) ** 3 < LEAST_TOP_WORK) return false;
  const { separator, component } = guessSeparator(graph);
  return (
    separator ** 3 > Math.max(LEAST_TOP_WORK, THICK_MESH * graph.ptr[graph.n]) &&
    component >= Math.max(rows / 2, LEAST_DIAMETER * separator)
  );
}

/** Minimum fill, and nested dissection too where that forecast says that it will pay; or at once on a thick mesh. */
export function orderAutomatically(quotient: QuotientGraph, context: BackendContext, threads?: Threads): Ordered {
  if (isThickMesh(quotient) && !realKernels.unavailable()) return orderBy('nd', quotient, context, threads);
  const greedy = orderBy('amf', quotient, context);
  const { graph } = quotient;
  if (greedy.cost.flops <= Math.max(LEAST_TOP_WORK, WORTH_DISSECTING * graph.ptr[graph.n]) || realKernels.unavailable())
    return greedy;
  const dissected = orderBy('nd', quotient, context, threads);
  return dissected.cost.flops < greedy.cost.flops ? dissected : greedy;
}
