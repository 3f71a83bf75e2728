// Nested dissection down to small parts, which the caller orders. Only the real kernels export it.
import { openWorkspace, trimWorkspace } from '../memory/workspace';
import { DONE, OUT_OF_MEMORY } from '../outcome';
import { Graph, runGraph } from '../threads/graph';
import { beat } from '../threads/patience';
import { Ints } from './arrays';
import { bestCut } from './best-cut';
import { Cut, freeCut, newCut, SEPARATOR, UNUSABLE } from './cut';
import { extractSide, freeSubgraph, Subgraph } from './subgraph';

/** src/ordering/dissection/separators.ts writes this. */
@unmanaged
class Dissection {
  whole: Subgraph;
  /** A part with no more vertices than this is not cut. */
  leafSize: i32;
  /** The result: a part's two pieces, then its separator. The dense vertices stand at the end from the start. */
  order: Ints;
  denseCount: i32;
  /** Zero at first. At the place where an uncut part starts, its length. */
  leafLength: Ints;
  /** The tasks form a binary tree, in which task k leaves its two pieces for tasks 2k + 1 and 2k + 2. */
  taskCount: i32;
  /** Zero at first. The stack of parts that wait for each task. */
  stacks: Ints;
}

function pushPart(job: Dissection, task: i32, part: Subgraph): void {
  part.link = changetype<Subgraph | null>(job.stacks[task]);
  job.stacks[task] = changetype<i32>(part);
}

function popPart(job: Dissection, task: i32): Subgraph | null {
  const part = changetype<Subgraph | null>(job.stacks[task]);
  if (part) job.stacks[task] = changetype<i32>(part.link);
  return part;
}

function placeLeaf(job: Dissection, part: Subgraph): void {
  for (let vertex = 0; vertex < part.n; vertex++) job.order[part.first + vertex] = part.label[vertex];
  if (part.n > 0) job.leafLength[part.first] = part.n;
}

/** Places the separator, and leaves the pieces for the task's children, or in the last row for the task itself. */
function applyCut(job: Dissection, task: i32, part: Subgraph, cut: Cut): bool {
  let place = part.first;
  for (let which = 0; which < 2; which++) {
    const piece = extractSide(part, cut.side, which, cut.next);
    if (!piece) return false;
    piece.first = place;
    piece.coarseningLosses = part.coarseningLosses;
    place += piece.n;
    const child = 2 * task + 1 + which;
    pushPart(job, child < job.taskCount ? child : task, piece);
  }
  for (let vertex = 0; vertex < part.n; vertex++)
    if (cut.side[vertex] == SEPARATOR) job.order[place++] = part.label[vertex];
  return true;
}

/** Says whether there was room. */
function divide(job: Dissection, task: i32, part: Subgraph): bool {
  if (part.n <= job.leafSize) {
    placeLeaf(job, part);
    return true;
  }
  const cut = bestCut(part, job.whole.n - job.denseCount);
  if (!cut) return false;
  let fits = true;
  if (cut.size > 0 && cut.cost > UNUSABLE) placeLeaf(job, part);
  else fits = applyCut(job, task, part, cut);
  freeCut(cut);
  beat();
  return fits;
}

function runTask(address: usize, task: i32): i32 {
  const job = changetype<Dissection>(address);
  for (let part = popPart(job, task); part; part = popPart(job, task)) {
    const fits = divide(job, task, part);
    freeSubgraph(part);
    if (!fits) return OUT_OF_MEMORY;
  }
  return DONE;
}

/** The whole graph without its dense vertices, or null if there is no room. */
function sparsePart(job: Dissection): Subgraph | null {
  const n = job.whole.n;
  const cut = newCut(n, 0);
  if (!cut) return null;
  memory.fill(changetype<usize>(cut.side), 0, n);
  for (let at = n - job.denseCount; at < n; at++) cut.side[job.order[at]] = SEPARATOR;
  const part = extractSide(job.whole, cut.side, 0, cut.next);
  freeCut(cut);
  return part;
}

/** Fills in a Dissection, and gives the outcome. Each part seeds its own choices, so threads change nothing. */
export function dissect(address: usize, tasks: usize, threads: i32, reports: bool): i32 {
  if (!openWorkspace()) return OUT_OF_MEMORY;
  const job = changetype<Dissection>(address);
  const root = sparsePart(job);
  if (root) pushPart(job, 0, root);
  const outcome = root ? runGraph(changetype<Graph>(tasks), runTask, address, threads, reports) : OUT_OF_MEMORY;
  for (let task = 0; task < job.taskCount; task++) while (job.stacks[task]) freeSubgraph(popPart(job, task));
  trimWorkspace();
  return outcome;
}
