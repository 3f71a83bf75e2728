/**
 * Model-predictive control of a row of masses on springs, pushed by bounded forces within bounded displacements.
 * The variables are the force and then the state at each step of the horizon.
 */
export function springs(masses: number, horizon: number) {
  const [dt, states, width] = [0.25, 2 * masses, 3 * masses];
  const n = width * horizon;
  /** Entries [row, column, value] of the next state in this one and in the force, by a symplectic Euler step. */
  const [dynamics, forces] = [[], []];
  for (let i = 0; i < masses; i++) {
    dynamics.push([i, i, 1]);
    for (const [row, factor] of [
      [masses + i, 1],
      [i, dt],
    ]) {
      dynamics.push([row, masses + i, factor], [row, i, -2 * dt * factor]);
      for (const j of [i - 1, i + 1]) if (j >= 0 && j < masses) dynamics.push([row, j, dt * factor]);
      forces.push([row, i, dt * factor]);
    }
  }
  const entries = [];
  for (let t = 0; t < horizon; t++) {
    for (let i = 0; i < states; i++) entries.push([t * states + i, t * width + masses + i, 1]);
    for (const [i, j, value] of forces) entries.push([t * states + i, t * width + j, -value]);
    if (t > 0) for (const [i, j, value] of dynamics) entries.push([t * states + i, t * width - states + j, -value]);
  }
  const [row, col, val] = [0, 1, 2].map((part) => entries.map((entry) => entry[part]));
  const perVariable = (force, displacement, speed) =>
    Float64Array.from({ length: n }, (_, j) => [force, displacement, speed][Math.floor((j % width) / masses)]);
  const fixed = {
    n,
    H: { type: 'diagonal', n, val: perVariable(0.1, 1, 1) },
    A: { type: 'coordinate', m: states * horizon, n, row, col, val },
    xl: perVariable(-0.3, -4, -Infinity),
    xu: perVariable(0.3, 4, Infinity),
  };
  return {
    /** A state that moves smoothly with `time`, far enough from rest for many forces to be at their bounds. */
    stateAt: (time) => Array.from({ length: states }, (_, i) => (i < masses ? 1.5 : 1) * Math.sin(time + 1.3 * i)),
    problemFrom(state) {
      const b = new Float64Array(states * horizon);
      for (const [i, j, value] of dynamics) b[i] += value * state[j];
      return { ...fixed, cl: b, cu: b };
    },
  };
}
