import { defineBackend } from 'sparsolve/backend';

// Complex numbers as [re, im].
const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
const times = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const size = (a) => Math.hypot(a[0], a[1]);
const over = (a, b) => times(a, [b[0] / size(b) / size(b), -b[1] / size(b) / size(b)]);

/** Dense LU with complete pivoting, on separate real and imaginary parts. */
class DenseLu {
  constructor(context) {
    this.context = context;
  }

  analyse({ m, n, field }) {
    Object.assign(this, { m, n, width: field === 'complex' ? 2 : 1 });
    return { kernels: 'js' };
  }

  factorize({ ptr, row, val }, { zeroPivot }) {
    const { m, n, width } = this;
    const [re, im] = (this.parts = [0, 1].map(() => Array.from({ length: m }, () => new Float64Array(n))));
    for (let j = 0; j < n; j++)
      for (let k = ptr[j]; k < ptr[j + 1]; k++)
        for (let part = 0; part < width; part++) this.parts[part][row[k]][j] = val[k * width + part];
    const [rows, columns] = (this.orders = [m, n].map((length) => Array.from({ length }, (_, k) => k)));
    this.swaps = 0;
    for (this.rank = 0; this.rank < Math.min(m, n); this.rank++) {
      const k = this.rank;
      this.context.progress(k / n);
      const [p, q] = this.largestFrom(k);
      if (size(this.at(p, q)) <= zeroPivot) break;
      [rows[k], rows[p], columns[k], columns[q]] = [rows[p], rows[k], columns[q], columns[k]];
      this.swaps += (p !== k) + (q !== k);
      const [pivotRe, pivotIm] = [re[rows[k]], im[rows[k]]];
      for (let i = k + 1; i < m; i++) {
        const [rowRe, rowIm] = [re[rows[i]], im[rows[i]]];
        if (rowRe[columns[k]] === 0 && rowIm[columns[k]] === 0) continue;
        const [a, b] = ([rowRe[columns[k]], rowIm[columns[k]]] = over(this.at(i, k), this.at(k, k)));
        for (let j = k + 1; j < n; j++) {
          const c = columns[j];
          rowRe[c] -= a * pivotRe[c] - b * pivotIm[c];
          rowIm[c] -= a * pivotIm[c] + b * pivotRe[c];
        }
      }
    }
    return { rank: this.rank };
  }

  largestFrom(k) {
    const [rows, columns] = this.orders;
    let [place, largest] = [[k, k], 0];
    for (let i = k; i < this.m; i++) {
      const [re, im] = [this.parts[0][rows[i]], this.parts[1][rows[i]]];
      for (let j = k; j < this.n; j++) {
        const sum = Math.abs(re[columns[j]]) + Math.abs(im[columns[j]]);
        if (sum > largest) [place, largest] = [[i, j], sum];
      }
    }
    return place;
  }

  at(i, j) {
    const [row, column] = [this.orders[0][i], this.orders[1][j]];
    return [this.parts[0][row][column], this.parts[1][row][column]];
  }

  solve(b, x, { nrhs, transpose }) {
    const { rank, width } = this;
    const [equations, unknowns] = transpose ? [...this.orders].reverse() : this.orders;
    const at = (i, j) => (transpose ? this.at(j, i) : this.at(i, j));
    x.fill(0);
    for (let column = 0; column < nrhs; column++) {
      const y = equations
        .map((i) => width * (column * equations.length + i))
        .map((k) => [b[k], width === 2 ? b[k + 1] : 0]);
      for (let i = 0; i < rank; i++) {
        for (let j = 0; j < i; j++) y[i] = minus(y[i], times(at(i, j), y[j]));
        if (transpose) y[i] = over(y[i], at(i, i));
      }
      for (let i = rank - 1; i >= 0; i--) {
        for (let j = i + 1; j < rank; j++) y[i] = minus(y[i], times(at(i, j), y[j]));
        if (!transpose) y[i] = over(y[i], at(i, i));
        x.set(y[i].slice(0, width), width * (column * unknowns.length + unknowns[i]));
      }
    }
  }

  determinant() {
    let [phase, logAbs] = [[(-1) ** this.swaps, 0], 0];
    for (let k = 0; k < this.n; k++) {
      phase = times(phase, over(this.at(k, k), [size(this.at(k, k)), 0]));
      logAbs += Math.log(size(this.at(k, k)));
    }
    if (this.width === 2) return { sign: 1, logAbs, phase: Math.atan2(phase[1], phase[0]) };
    return { sign: Math.sign(phase[0]), logAbs };
  }

  pivotOrder() {
    return { rows: Int32Array.from(this.orders[0]), columns: Int32Array.from(this.orders[1]) };
  }
}

/** A third party's back-end that takes every matrix. */
export const reference = defineBackend({
  name: 'reference',
  capabilities: {
    matrices: 'general',
    fields: ['real', 'complex'],
    rectangular: true,
    singular: true,
    determinant: true,
    pivotOrder: true,
  },
  create: (context) => new DenseLu(context),
});

/** A back-end with some methods replaced. `change` gets the sound factorizer and the context. */
export function altered(backend, change, definition = {}) {
  return defineBackend({
    ...backend,
    name: 'altered',
    aliases: [],
    ...definition,
    create(context) {
      const sound = backend.create(context);
      const methods = ['analyse', 'factorize', 'solve', 'determinant', 'pivotOrder', 'fronts', 'restore', 'terminate'];
      return {
        ...Object.fromEntries(methods.map((name) => [name, sound[name]?.bind(sound)])),
        ...change(sound, context),
      };
    },
  });
}
