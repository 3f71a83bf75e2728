import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The folders of the repository's packages, its root first. */
export function packageFolders(root: string): string[] {
  const within = (group: string): string[] => readdirSync(join(root, group)).map((name) => join(root, group, name));
  return [root, ...within('solvers'), ...within('adapters')].filter((folder) =>
    existsSync(join(folder, 'package.json')),
  );
}
