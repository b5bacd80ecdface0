import { buildContents } from './contents';
import type { KeySpec } from './keys';
import { KVITable } from './table';

/**
 * A KVITable whose entries lie in columns. By position, an entry costs nothing until it is looked
 * at. Everything else that a KVITable does works too, and first gathers all the entries.
 */
export abstract class BackedKVITable<V> extends KVITable<V> {
  private readonly made = new Map<number, V>();

  protected constructor(
    keys: readonly string[],
    private readonly entryCount: number,
  ) {
    const blank = (): string => '';
    const declared = keys.map((key) => [key, []] as const);
    super(() => buildContents(this.entries(), declared, blank), blank, 'Value');
  }

  /** No two positions have the same. */
  abstract specOf(index: number): KeySpec;

  protected abstract make(index: number): V;

  override get size(): number {
    return this.entryCount;
  }

  at(index: number): V {
    if (!this.made.has(index)) this.made.set(index, this.make(index));
    return this.made.get(index)!;
  }

  /** By position. An entry that has not been looked at is made in passing, and not kept. */
  *entries(end = this.size): Generator<[KeySpec, V]> {
    for (let index = 0; index < Math.min(end, this.size); index++) {
      yield [this.specOf(index), this.made.get(index) ?? this.make(index)];
    }
  }
}
