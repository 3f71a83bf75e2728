import { initialize } from 'sparsolve';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { realKernels } from '../../src/kernels/real';
import { Team } from '../../src/kernels/team';
import { diffusion } from '../support/grids';

const matrix = diffusion([22, 20, 18]);

function factorizeWith(name, control) {
  using solver = initialize(name, { control: { ordering: 'nd', ...control }, fallback: false });
  solver.factorize(matrix);
  return { rows: solver.specialRowsAndColumns().rows, inform: structuredClone(solver.inform) };
}

afterEach(() => vi.restoreAllMocks());

describe("ordering: 'nd'", () => {
  it('gives the same order on any number of threads', () => {
    const [one, ...more] = [1, 2, 5].map((threads) => factorizeWith('ma97', { threads }));
    expect(one.inform.ordering).toBe('nd');
    expect(one.rows).toHaveLength(matrix.n);
    for (const { rows } of more) expect(rows).toEqual(one.rows);
  });

  it.each([
    ['ma97', true],
    ['ma41', true],
    ['ma57', false],
    ['ma27', false],
  ])('hires workers for the analysis of %s: %s', (name, expected) => {
    const hire = vi.spyOn(Team.prototype, 'hire');
    using solver = initialize(name, { control: { ordering: 'nd', threads: 2 } });
    solver.analyse(matrix);
    expect(hire.mock.calls.length > 0).toBe(expected);
  });

  it('gives way to amf, with a warning, where the kernels cannot run', () => {
    vi.spyOn(realKernels, 'unavailable').mockReturnValue('no WebAssembly');
    using solver = initialize('ma27', { control: { ordering: 'nd' } });
    solver.analyse(matrix);
    expect(solver.inform).toMatchObject({ ordering: 'amf', warnings: [expect.stringMatching(/amf.*no WebAssembly/)] });
  });
});
