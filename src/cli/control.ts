import { shown } from '../contract/suggest';
import type { Control } from '../index';
import { UsageError } from './command';

interface Group {
  [key: string]: Group | string | number | boolean;
}

/** With no prototype, `__proto__` and `constructor` are keys like any other, which the library then refuses. */
const newGroup = (): Group => Object.create(null) as Group;

function typedValue(text: string): string | number | boolean {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  return /^[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|Infinity)$/.test(text) ? Number(text) : text;
}

/** The control that `--set key=value` options spell; a later one wins. The library checks the keys and values. */
export function controlFrom<Result = Control>(
  settings: readonly string[],
  example = 'ordering=amd',
  option = '--set',
): Result {
  const control = newGroup();
  for (const setting of settings) {
    const [, path = '', text = ''] = /^([^=]*)=(.*)$/s.exec(setting) ?? [];
    const keys = path.trim().split('.');
    if (keys.includes('') || text.trim() === '') {
      throw new UsageError(`${option} takes key=value, such as ${example}, not ${shown(setting)}.`);
    }
    const last = keys.pop()!;
    const clash = (key: string): UsageError =>
      new UsageError(`${option} gives ${shown(key)} both a value and keys of its own.`);
    let group = control;
    for (const key of keys) {
      const inner = (group[key] ??= newGroup());
      if (typeof inner !== 'object') throw clash(key);
      group = inner;
    }
    if (typeof group[last] === 'object') throw clash(last);
    group[last] = typedValue(text.trim());
  }
  return control as Result;
}

/** The back-end of `--solver`, or its list of them. */
export function solverFrom(list: string | undefined): string | string[] | undefined {
  const names = list?.split(',').map((name) => name.trim());
  return names?.length === 1 ? names[0] : names;
}
