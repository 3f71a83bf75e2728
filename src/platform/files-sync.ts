// Synchronous files, for calls that are synchronous themselves.
import { Draft } from './draft';
import { fileFailure, fileName } from './file-errors';
import { localPath, nodeModule } from './node';

/** Gives a function that runs an operation on this file, and turns the system's error into ours. */
function operationsOn(verb: 'read' | 'write', path: string | URL): <Result>(operation: () => Result) => Result {
  const name = fileName(path);
  return (operation) => {
    try {
      return operation();
    } catch (error) {
      throw fileFailure(verb, name, error);
    }
  };
}

/** Replaces a file by the bytes that `work` emits. A failure leaves an earlier file as it was. */
export function replaceFileSync(path: string | URL, work: (emit: (bytes: Uint8Array) => void) => void): void {
  const writing = operationsOn('write', path);
  const fs = nodeModule('fs')!;
  const draft = writing(() => new Draft(localPath(path)));
  try {
    work((bytes) => writing(() => fs.writeFileSync(draft.descriptor, bytes)));
    writing(() => fs.fsyncSync(draft.descriptor));
    writing(() => draft.publish());
  } catch (error) {
    writing(() => draft.discard());
    throw error;
  }
}

/** Gives `work` the file's size, and a function that fills an array with the next bytes or says that too few are left. */
export function scanFileSync<Result>(
  path: string | URL,
  work: (size: number, fill: (bytes: Uint8Array) => boolean) => Result,
): Result {
  const reading = operationsOn('read', path);
  const fs = nodeModule('fs')!;
  const file = reading(() => fs.openSync(path, 'r'));
  const fill = (bytes: Uint8Array): boolean => {
    let done = 0;
    for (let got = 1; got > 0 && done < bytes.length; done += got)
      got = reading(() => fs.readSync(file, bytes, done, bytes.length - done, null));
    return done === bytes.length;
  };
  try {
    return work(
      reading(() => fs.fstatSync(file).size),
      fill,
    );
  } finally {
    fs.closeSync(file);
  }
}
