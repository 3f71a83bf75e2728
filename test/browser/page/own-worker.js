// A caller's own worker. The kernels' threads start once it has returned to its event loop.
import { solve } from 'sparsolve';

onmessage = async ({ data: [A, b, options] }) => {
  let solution = solve(A, b, options);
  for (let tries = 0; tries < 100 && solution.inform.threads < options.control.threads; tries++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    solution = solve(A, b, options);
  }
  postMessage(solution);
};
