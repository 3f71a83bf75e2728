/** What is held for an owner. It must not lead to a heap, or one of forgotten owners would wait for the event loop. */
interface Notice {
  readonly mailbox: number[];
  readonly id: number;
  readonly notify: () => void;
}

/** One for the process: V8 stops all finalizers, the caller's too, if a registry with work waiting is itself collected. */
const registry = /* @__PURE__ */ new FinalizationRegistry<Notice>(({ mailbox, id, notify }) => {
  mailbox.push(id);
  notify();
});

/** Frees what the collected owners of one heap held. */
export class Orphans {
  private readonly releases = new Map<number, () => void>();
  /** The owners that have been collected. */
  private readonly mailbox: number[] = [];
  private count = 0;

  /** Once `owner` is collected, `notify` is called and the next sweep runs `release`. Gives a function that cancels this. */
  watch(owner: object, release: () => void, notify: () => void): () => void {
    const id = this.count++;
    this.releases.set(id, release);
    registry.register(owner, { mailbox: this.mailbox, id, notify }, release);
    return () => {
      registry.unregister(release);
      this.releases.delete(id);
    };
  }

  sweep(): void {
    while (this.mailbox.length > 0) this.releases.get(this.mailbox.pop()!)?.();
  }
}
