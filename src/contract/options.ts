import type { OptionRule, OptionRules } from './control';
import { badInput } from './error';
import { shown, suggest } from './suggest';

function accepts(rule: OptionRule, value: unknown): boolean {
  if (rule.choices?.includes(value as string)) return true;
  if (rule.type === 'number' || rule.type === 'integer') {
    const whole = rule.type === 'number' || Number.isInteger(value);
    return typeof value === 'number' && whole && value >= (rule.min ?? -Infinity) && value <= (rule.max ?? Infinity);
  }
  return typeof value === rule.type && value !== null;
}

function expected(rule: OptionRule): string {
  const words = rule.choices?.map(shown) ?? [];
  if (rule.type === 'choice') return `one of ${words.join(', ')}`;
  if (rule.type === 'boolean') return 'true or false';
  if (rule.type !== 'number' && rule.type !== 'integer') return rule.type === 'object' ? 'an object' : `a ${rule.type}`;
  const from = rule.min === undefined ? '' : ` from ${rule.min}`;
  const to = rule.max === undefined ? '' : ` up to ${rule.max}`;
  return [`a ${rule.type === 'integer' ? 'whole ' : ''}number${from}${to}`, ...words].join(' or ');
}

/** Refuses what is not a plain set of options. */
export function requireRecord(value: unknown, path: string): asserts value is Record<string, unknown> {
  if (typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value)) return;
  throw badInput('bad-option', `${path} must be an object, not ${shown(value)}.`);
}

/** Refuses a key that is not one of `known`. */
export function requireKnownKeys(options: unknown, known: readonly string[], path: string): void {
  requireRecord(options, path);
  for (const key in options) {
    if (!known.includes(key))
      throw badInput('unknown-option', `${path} has no key ${shown(key)}. ${suggest(key, known)}`);
  }
}

/** The options that are set, each checked against its rule. */
export function checkOptions<Options>(given: unknown, rules: OptionRules<Options>, path: string): Partial<Options> {
  requireKnownKeys(given, Object.keys(rules), path);
  const checked: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(given as object)) {
    if (value === undefined) continue;
    const rule = rules[key as keyof Options];
    if (!accepts(rule, value))
      throw badInput('bad-option', `${path}.${key} must be ${expected(rule)}, not ${shown(value)}.`);
    checked[key] = value;
  }
  return checked as Partial<Options>;
}

/** Every option at its default. */
export function defaultsOf<Options>(rules: OptionRules<Options>): Options {
  return Object.fromEntries(Object.entries<OptionRule>(rules).map(([key, rule]) => [key, rule.default])) as Options;
}

/** Every option: as it is given, once checked, or else at its default. */
export function completeOptions<Options>(given: unknown, rules: OptionRules<Options>, path: string): Options {
  return { ...defaultsOf(rules), ...checkOptions(given, rules, path) };
}
