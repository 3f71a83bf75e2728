import type { Graph } from './graph';

/** The vertices within some distance of one, nearest first. */
export interface Ball {
  readonly vertices: Int32Array;
  readonly radius: number;
  /** How many of them are nearer than the radius. */
  readonly interior: number;
  /** The power of the radius with which their number is growing: 2 in a plane mesh, and 3 in a solid one. */
  readonly dimension: number;
}

/** The smallest ball around a vertex that holds `size` vertices, or else its whole component. */
export function ballAround({ n, ptr, adjacent }: Graph, centre: number, size: number): Ball {
  const vertices = new Int32Array(n);
  const seen = new Uint8Array(n);
  seen[(vertices[0] = centre)] = 1;
  let radius = 0;
  let core = 0;
  let interior = 0;
  let reached = 1;
  for (; interior < reached && reached < size; radius++) {
    core = interior;
    for (const levelEnd = reached; interior < levelEnd; interior++) {
      for (let k = ptr[vertices[interior]], end = ptr[vertices[interior] + 1]; k < end; k++) {
        if (seen[adjacent[k]] === 0) seen[(vertices[reached++] = adjacent[k])] = 1;
      }
    }
  }
  // Over two levels, since those of a bipartite graph are large and small by turns.
  const dimension = Math.log(reached / core) / Math.log((radius + 1) / (radius - 1));
  return { vertices, radius, interior, dimension };
}
