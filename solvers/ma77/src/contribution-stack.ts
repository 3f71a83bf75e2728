import { outOfMemoryError, type Arena, type Store } from 'sparsolve/internal';

/** The kernels keep small blocks for reuse, and count on this least size. */
const LEAST_BYTES = 64;

/** Contributions that wait for their parents. In postorder, those that a task needs are on top. */
export class ContributionStack {
  private readonly waiting: { node: number; position: number; bytes: number }[] = [];

  constructor(
    private readonly store: Store,
    private readonly heap: Arena['heap'],
    private readonly parent: Int32Array,
  ) {}

  /** Lists a node whose contribution stays in the kernels' memory. */
  keep(node: number): void {
    this.waiting.push({ node, position: this.end, bytes: 0 });
  }

  /** Copies a node's contribution from the kernels' memory to the store. */
  spill(node: number, address: number, bytes: number): void {
    const position = this.end;
    this.store.write(position, this.heap.bytes(address, bytes));
    this.waiting.push({ node, position, bytes });
  }

  /** Takes off the nodes whose parents come before `end`. `place` hears the new address of each that was spilled. */
  popChildren(end: number, place: (node: number, address: number) => void): number[] {
    const { waiting, heap, store } = this;
    const children: number[] = [];
    store.requirePresent();
    while (waiting.length > 0 && this.parent[waiting.at(-1)!.node] < end) {
      const { node, position, bytes } = waiting.pop()!;
      children.push(node);
      if (bytes === 0) continue;
      const address = heap.kernels.allocateBytes(Math.max(LEAST_BYTES, bytes));
      if (address === 0) throw outOfMemoryError();
      place(node, address);
      store.read(position, heap.bytes(address, bytes));
    }
    return children;
  }

  private get end(): number {
    const top = this.waiting.at(-1);
    return top ? top.position + top.bytes : 0;
  }
}
