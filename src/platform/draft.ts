import { nodeModule } from './node';

/** A file that is written beside its target and renamed, so that the target is always the old file or the whole new one. */
export class Draft {
  /** Whoever writes to it syncs it before `publish`. */
  readonly descriptor: number;
  private readonly fs = nodeModule('fs')!;
  private readonly target: string;
  private readonly path: string;
  private readonly earlierMode?: number;
  private isOpen = true;

  /** An earlier file must be plain and writable. It keeps its permissions, and the symbolic links to it. */
  constructor(target: string) {
    const { fs } = this;
    const { dirname, join } = nodeModule('path')!;
    const earlier = fs.statSync(target, { throwIfNoEntry: false });
    if (earlier && !earlier.isFile()) throw new Error('it is not a plain file');
    if (earlier) fs.accessSync(target, fs.constants.W_OK);
    this.earlierMode = earlier?.mode;
    this.target = earlier ? fs.realpathSync(target) : target;
    this.path = join(dirname(this.target), `.sparsolve-${crypto.randomUUID()}.tmp`);
    this.descriptor = fs.openSync(this.path, 'wx', this.earlierMode);
  }

  /** Takes the target's place. */
  publish(): void {
    const { fs, descriptor, earlierMode } = this;
    // The umask may have narrowed the mode that it was opened with.
    if (earlierMode !== undefined && fs.fstatSync(descriptor).mode !== earlierMode)
      fs.fchmodSync(descriptor, earlierMode);
    this.close();
    fs.renameSync(this.path, this.target);
  }

  /** Leaves the target as it was. */
  discard(): void {
    try {
      this.close();
    } finally {
      this.fs.rmSync(this.path, { force: true });
    }
  }

  private close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.fs.closeSync(this.descriptor);
  }
}
