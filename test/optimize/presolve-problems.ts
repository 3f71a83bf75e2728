// Random problems with a known optimal point, into which a structure can be planted.
import type { Problem } from '../../src/optimize';

/** A problem under construction. `x` stays feasible; `y` and `z` are its multipliers, from which `g` follows. */
export class Builder {
  readonly variables = [];
  readonly constraints = [];
  /** `H` is the sum of the squares of these sparse vectors. */
  readonly squares = [];

  constructor(private state: number) {}

  /** A whole number from `low` to `high`. */
  integer(low: number, high: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return low + Math.floor((this.state / 2 ** 32) * (high - low + 1));
  }

  pick<T>(choices: T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  coefficient(): number {
    return this.pick([-1, 1]) * this.pick([0.3, 0.5, 1, 1, 2, 3]);
  }

  /** Bounds at these distances from a value, and a multiplier that suits them, which may be zero at a bound. */
  private around(value: number, below: number, above: number) {
    const multiplier = this.integer(above === 0 ? -3 : 0, below === 0 ? 3 : 0);
    return { value, lower: value - below, upper: value + above, multiplier };
  }

  private distance(): number {
    return this.pick([0, 0, 1, 2, Infinity, Infinity]);
  }

  variable(below = this.distance(), above = this.distance()): number {
    return this.variables.push(this.around(this.integer(-3, 3), below, above)) - 1;
  }

  /** Random entries in these variables. */
  terms(variables: number[]): Map<number, number> {
    return new Map(variables.map((j) => [j, this.coefficient()]));
  }

  /** Random entries in up to `count` of the variables so far. */
  someTerms(count: number): Map<number, number> {
    return this.terms(Array.from({ length: count }, () => this.integer(0, this.variables.length - 1)));
  }

  constraint(terms: Map<number, number>, below = this.distance(), above = this.distance()) {
    const value = [...terms].reduce((sum, [j, a]) => sum + a * this.variables[j].value, 0);
    const constraint = { terms, ...this.around(value, below, above) };
    this.constraints.push(constraint);
    return constraint;
  }

  /** Variables that no simple transformation removes: each is in the same five ranges, which need both sides. */
  core(count: number, isQuadratic: boolean): number[] {
    const core = Array.from({ length: count }, (_, j) => this.variable(j % 3 ? 40 : this.pick([0, 40]), 50));
    for (let i = 0; i < 5; i++) {
      const terms = new Map(core.map((j) => [j, (j % 2 ? 1 : -1) * (1 + this.integer(0, 999) / 500)]));
      this.constraint(terms, this.pick([0, 1]), 2);
    }
    if (isQuadratic) this.squares.push(this.terms(core.slice(0, 2)), this.terms(core.slice(1, 3)));
    return core;
  }

  /** The problem, and its optimal objective. */
  finish(sense: 'minimize' | 'maximize'): { problem: Problem; objective: number } {
    const { variables, constraints } = this;
    const [n, m, sign] = [variables.length, constraints.length, sense === 'minimize' ? 1 : -1];
    const g = variables.map(({ multiplier }) => multiplier);
    const [A, H] = [0, 1].map(() => ({ type: 'coordinate' as const, n, row: [], col: [], val: [] }));
    const put = (matrix, i, j, value) => [matrix.row.push(i), matrix.col.push(j), matrix.val.push(value)];
    constraints.forEach(({ terms, multiplier }, i) => {
      for (const [j, a] of terms) {
        put(A, i, j, a);
        g[j] += a * multiplier;
      }
    });
    let objective = 7;
    for (const square of this.squares) {
      for (const [i, a] of square) {
        for (const [j, b] of square) {
          put(H, i, j, sign * a * b);
          g[i] -= a * b * variables[j].value;
          objective += (a * b * variables[i].value * variables[j].value) / 2;
        }
      }
    }
    g.forEach((cost, j) => (objective += cost * variables[j].value));
    const problem = {
      n,
      m,
      sense,
      H,
      A: { ...A, m },
      f: 7 * sign,
      g: g.map((cost) => sign * cost),
      xl: variables.map(({ lower }) => lower),
      xu: variables.map(({ upper }) => upper),
      cl: constraints.map(({ lower }) => lower),
      cu: constraints.map(({ upper }) => upper),
    };
    return { problem, objective: sign * objective };
  }
}
