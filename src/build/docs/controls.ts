import type { Backend } from '../../contract/backend';
import type { OptionRule } from '../../contract/control';
import { CONTROL_RULES } from '../../contract/control-rules';
import { PRECONDITIONER_RULES } from '../../contract/preconditioners';
import { OPTIMIZE_RULES } from '../../optimize/control';
import { PRESOLVE_RULES } from '../../optimize/presolve/control';
import { QPA_RULES, QPC_RULES } from '../../optimize/working-set/control';
import type { Comments } from './comments';
import { code, codes, page, table } from './markdown';

/** A closing sentence that only repeats the table's column. */
const CLOSING_DEFAULT = /\s+Default\s+(\S+)\.$/;
const STATED_DEFAULTS = [
  CLOSING_DEFAULT,
  /[Tt]he\s+default,\s+(`\S+`)/,
  /(`\S+`),\s+the\s+default/,
  /By default (\d[\d.]*\d)/,
];

function shownNumber(value: number): string {
  const exponent = Math.log2(value);
  if (Number.isInteger(exponent) && Math.abs(exponent) >= 20) return `2^${exponent}`;
  return value !== 0 && (value < 1e-3 || value >= 1e6) ? value.toExponential().replace('+', '') : String(value);
}

function shownDefault(value: unknown): string {
  if (value === undefined || typeof value === 'object') return '';
  if (typeof value !== 'number') return code(String(value));
  return value === Infinity || value === Number.MAX_SAFE_INTEGER ? 'no limit' : shownNumber(value);
}

function shownValues({ type, min, max, choices = [] }: OptionRule): string {
  if (type === 'choice') return codes(choices);
  const from = min === undefined ? '' : min === Number.MIN_VALUE ? ' above 0' : ` from ${shownNumber(min)}`;
  const to = max === undefined ? '' : ` to ${shownNumber(max)}`;
  return [type + from + to, ...choices.map(code)].join(', or ');
}

/** Editors show the doc comment alone, so it may state the default, but must state the true one. */
function requireTrueDefault(key: string, comment: string, actual: unknown): void {
  const stated = STATED_DEFAULTS.map((form) => form.exec(comment)?.[1].replaceAll('`', '')).find(Boolean);
  if (stated === undefined || Number(stated) === actual || stated === shownDefault(actual).replaceAll('`', '')) return;
  throw new Error(`The doc comment of ${key} gives the default ${stated}, but it is ${actual}.`);
}

function controlTable(rules: object, comments: Map<string, string>): string {
  const rows = Object.entries(rules).map(([key, rule]: [string, OptionRule]) => {
    const comment = comments.get(key);
    if (!comment) throw new Error(`The control ${key} has no doc comment.`);
    requireTrueDefault(key, comment, rule.default);
    return [code(key), shownDefault(rule.default), shownValues(rule), comment.replace(CLOSING_DEFAULT, '')];
  });
  return table(['control', 'default', 'values', 'meaning'], rows);
}

function ownDefaults(backends: readonly Backend[]): string {
  const namesBySetting = new Map<string, string[]>();
  for (const { name, defaults = {} } of backends) {
    for (const [key, value] of Object.entries(defaults)) {
      const setting = `${code(key)}: ${shownDefault(value)}`;
      namesBySetting.set(setting, [...(namesBySetting.get(setting) ?? []), name]);
    }
  }
  return table(
    ['back-ends', 'their own default'],
    [...namesBySetting].map(([setting, names]) => [codes(names), setting]),
  );
}

/** The page that gives every control's default and range, from the rules that check them. */
export function controlsPage(backends: readonly Backend[], comments: Comments): string {
  const sections = (rulesByName: [string, object][], type: string): string[] =>
    rulesByName.flatMap(([name, rules]) => [`### control.${name}`, controlTable(rules, comments(type, name))]);
  const ownOptions = backends.flatMap(({ name, options }): [string, object][] =>
    options && !(name in PRECONDITIONER_RULES) ? [[name, options]] : [],
  );
  return page(
    '# Controls and their defaults',
    'Generated from the rules that check them.',
    '## Common controls',
    controlTable(CONTROL_RULES, comments('CommonControl')),
    ownDefaults(backends),
    '## Options of back-ends',
    ...sections(ownOptions, 'Control'),
    '## Options of preconditioners',
    ...sections(Object.entries(PRECONDITIONER_RULES), 'Control'),
    '## Optimization',
    controlTable(OPTIMIZE_RULES, comments('OptimizeControl')),
    ...sections(Object.entries({ qpa: QPA_RULES, qpc: QPC_RULES }), 'OptimizeControl'),
    '### control.presolve',
    controlTable(PRESOLVE_RULES, comments('PresolveControl')),
  );
}
