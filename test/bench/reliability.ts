import { campaign } from '../reliability/campaign';
import { built, printTable } from './measure';

export async function run([count = 100_000, firstSeed = 0] = []) {
  const tallies = new Map();
  const doubts = ['A x', 'random'].flatMap((b) =>
    ['tame', 'other'].map((system) => ({ b, system, answered: 0, warned: 0 })),
  );
  for (const { name, seed, status, hasFacts, isTame, doubt, fault, misreport } of campaign(
    await import(built),
    Number(count),
    Number(firstSeed),
  )) {
    if (fault ?? misreport) console.log(`${name}, seed ${seed}: ${fault ?? misreport}`);
    if (fault) process.exitCode = 1;
    if (doubt) {
      const row = doubts[(doubt.isProduct ? 0 : 2) + (isTame ? 0 : 1)];
      row.answered++;
      if (doubt.isWarned) row.warned++;
    }
    for (const key of [name, 'all']) {
      if (!tallies.has(key)) tallies.set(key, { solved: 0, refused: {}, wrong: 0, withFacts: 0, misreported: 0 });
      const tally = tallies.get(key);
      if (fault) tally.wrong++;
      else if (status === 0) tally.solved++;
      else tally.refused[status] = (tally.refused[status] ?? 0) + 1;
      if (hasFacts) tally.withFacts++;
      if (misreport) tally.misreported++;
    }
  }
  const statuses = Object.keys(tallies.get('all').refused).sort((a, b) => b - a);
  const names = [...tallies.keys()].sort((a, b) => (a === 'all') - (b === 'all'));
  const rows = names.map((name) => {
    const { solved, refused, wrong, withFacts, misreported } = tallies.get(name);
    const refusals = Object.fromEntries(statuses.map((status) => [`refused ${status}`, refused[status] ?? 0]));
    return { 'back-end': name, solved, ...refusals, wrong, 'with known facts': withFacts, misreported };
  });
  printTable(`${count} random systems from seed ${firstSeed}`, rows);
  printTable('Singular and rectangular systems that were answered, and warned of as contradictory', doubts);
}
