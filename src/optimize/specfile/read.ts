import { badInput } from '../../contract/error';
import { shown, suggest } from '../../contract/suggest';
import type { Section, Settings } from '../../io/specfile/keyword';
import { merge, readSection, requireText } from '../../io/specfile/read';
import { SLS } from '../../io/specfile/sls';
import type { OptimizeControl } from '../control';
import { BLLSB, LPB, QPB, SBLS } from './interior';
import { PRESOLVE } from './presolve';
import { QPA, QPC, withForm } from './working-set';

/** The sections that each method reads, as its GALAHAD package does. A later one wins. */
const SECTIONS = new Map<string, Record<string, Section>>([
  ['LPB', { SLS, SBLS, PRESOLVE, LPB }],
  ['QPB', { SLS, SBLS, PRESOLVE, QPB }],
  ['QPA', { SLS, PRESOLVE, QPA }],
  ['QPC', { SLS, SBLS, PRESOLVE, QPB, QPA, QPC }],
  ['BLLSB', { SLS, BLLSB }],
  ['PRESOLVE', { PRESOLVE }],
]);

/** The control that takes a section's settings, where they are not controls themselves. */
const GROUPS: Record<string, keyof OptimizeControl | undefined> = { SLS: 'linearControl', PRESOLVE: 'presolve' };

/** What a GALAHAD specification file asks of an optimization method. */
export interface OptimizeSpecfile {
  /** The controls that it sets, ready for `optimize`. */
  control: Partial<OptimizeControl>;
  /** Its keywords that are accepted but set nothing here, each after its section: `LPB print-level`. */
  ignored: string[];
  /** What is doubtful in it, such as an unknown keyword with its line. */
  warnings: string[];
}

/**
 * Reads the controls of a method (`lpb`, `qpb`, `qpa`, `qpc`, `bllsb` or `presolve`) from the text of a GALAHAD specification file:
 * its own section, and those of the packages that it uses. A bad value throws a `SolverError` that gives its line.
 */
export function readOptimizeSpecfile(text: string, method: string): OptimizeSpecfile {
  requireText(text, 'readOptimizeSpecfile');
  const own = String(method).toUpperCase();
  const sections = SECTIONS.get(own);
  if (!sections)
    throw badInput('bad-specfile', `No section is known for ${shown(method)}. ${suggest(own, [...SECTIONS.keys()])}`);
  const control: Settings = {};
  const ignored: string[] = [];
  const warnings: string[] = [];
  for (const [name, section] of Object.entries(sections)) {
    const found = readSection(text, name, section);
    if (!found && name === own) warnings.push(`There is no line BEGIN ${name}.`);
    if (!found) continue;
    const group = GROUPS[name];
    if (Object.keys(found.control).length > 0)
      merge(control, (group ? { [group]: found.control } : found.control) as Settings);
    if (found.solver) control.linearSolver = found.solver;
    for (const keyword of found.ignored) ignored.push(`${name} ${keyword}`);
    for (const warning of found.warnings) warnings.push(warning);
  }
  return { control: withForm(control, own) as Partial<OptimizeControl>, ignored, warnings };
}
