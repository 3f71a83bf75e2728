// A worker that is stopped runs no handler, so its parent removes the scratch folders that it made.
import { nodeModule } from './node';

/** The folders of one worker: those in `parents` whose names carry its tag. */
export interface Tagged {
  readonly tag: string;
  readonly parents: ReadonlySet<string>;
}

let watched: Set<Tagged> | undefined;

function pathsOf({ tag, parents }: Tagged): string[] {
  return [...parents].flatMap((parent) => {
    try {
      const names = nodeModule('fs')!.readdirSync(parent);
      return names.filter((name) => name.startsWith(`sparsolve-${tag}`)).map((name) => `${parent}/${name}`);
    } catch {
      return [];
    }
  });
}

const WHOLE = { recursive: true, force: true };

export async function removeTagged(tagged: Tagged): Promise<void> {
  await Promise.allSettled(pathsOf(tagged).map((path) => nodeModule('fs')!.promises.rm(path, WHOLE)));
  watched?.delete(tagged);
}

export function removeAtExit(tagged: Tagged): void {
  if (!watched) process.once('exit', removeWatched);
  (watched ??= new Set()).add(tagged);
}

function removeWatched(): void {
  for (const path of [...watched!].flatMap(pathsOf)) {
    try {
      nodeModule('fs')!.rmSync(path, WHOLE);
    } catch {
      // The process is ending, and nothing more can be done for it.
    }
  }
}
