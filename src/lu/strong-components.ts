import type { int, Pattern } from '../portable/types';

/** A partition of the columns. */
export interface Components {
  /** The component of each column. No edge leads to a component with a higher number. */
  readonly componentOf: Int32Array;
  readonly count: int;
}

/** The number of a vertex whose component is complete, which lowers no other's link. */
const FINISHED = 1 << 30;

/** The strong components of the graph in which column j leads to the columns matched to its rows (Tarjan, 1972). */
export function strongComponents({ n, ptr, row }: Pattern, columnOfRow: Int32Array): Components {
  const componentOf = new Int32Array(n);
  // A vertex's number is its place among the open ones, from 1; 0 stands for unvisited.
  const numberOf = new Int32Array(n);
  const open = new Int32Array(n);
  const path = new Int32Array(n);
  const resumeAt = new Int32Array(n);
  const linkAt = new Int32Array(n);
  let count = 0;
  let opened = 0;
  for (let root = 0; root < n; root++) {
    if (numberOf[root] !== 0) continue;
    let vertex = root;
    open[opened++] = root;
    let link = (numberOf[root] = opened);
    let k = ptr[root];
    for (let depth = 0; ;) {
      if (k < ptr[vertex + 1]) {
        const next = columnOfRow[row[k++]];
        if (numberOf[next] !== 0) link = Math.min(link, numberOf[next]);
        else {
          path[depth] = vertex;
          resumeAt[depth] = k;
          linkAt[depth++] = link;
          vertex = next;
          open[opened++] = next;
          link = numberOf[next] = opened;
          k = ptr[next];
        }
        continue;
      }
      if (link === numberOf[vertex]) {
        while (opened >= link) {
          const member = open[--opened];
          numberOf[member] = FINISHED;
          componentOf[member] = count;
        }
        count++;
      }
      if (depth-- === 0) break;
      vertex = path[depth];
      k = resumeAt[depth];
      link = Math.min(link, linkAt[depth]);
    }
  }
  return { componentOf, count };
}
