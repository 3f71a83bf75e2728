/** Keeps a record equal to some layers, the later ones winning. On a tiny system, a new record costs more than the solve. */
export class Overlay<Record extends object> {
  private layers: readonly Partial<Record>[] = [];

  constructor(private readonly record: Record) {}

  /** A key that a layer no longer has becomes `undefined`. */
  update(...layers: Partial<Record>[]): Record {
    const { record } = this;
    for (let k = 0; k < this.layers.length; k++) {
      const last = this.layers[k];
      if (last !== layers[k])
        for (const key in last) if (!Object.hasOwn(layers[k], key)) record[key] = undefined as never;
    }
    this.layers = layers;
    return Object.assign(record, ...layers);
  }
}
