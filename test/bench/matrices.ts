import { assembled, diffusion, drift, saddlePoint } from '../support/grids';

/** Cells of twenty nodes in a ring, each cell driven by the one before, and all tied to one rail. */
const circuit = (cells) =>
  assembled(20 * cells + 1, 'general', (put) => {
    const rail = 20 * cells;
    for (let node = 0; node < rail; node++) {
      const first = node - (node % 20);
      put(node, node, 4);
      put(node, first + ((node + 1) % 20), -1);
      if (node % 3 === 0) put(node, first + ((7 * node + 5) % 20), -0.5);
      if (node !== first) continue;
      if (node > 0) put(node, node - 7, -1);
      put(node, rail, -1);
      put(rail, node, -0.5);
    }
    put(rail, rail, cells);
  });

/** The benchmark matrices, by name. */
export const MATRICES = {
  'grid 600^2': () => diffusion([600, 600]),
  'grid 50^3': () => diffusion([50, 50, 50]),
  'shifted grid 44^3': () => diffusion([44, 44, 44], 0.7),
  'saddle point 24^3': () => saddlePoint([24, 24, 24], 1e-4),
  'drift 400^2': () => drift([400, 400]),
  'drift 36^3': () => drift([36, 36, 36]),
  circuit: () => circuit(10_000),
  'grid 1000^2': () => diffusion([1000, 1000]),
  'grid 1500^2': () => diffusion([1500, 1500]),
  'grid 80^3': () => diffusion([80, 80, 80]),
  'grid 110^3': () => diffusion([110, 110, 110]),
};
