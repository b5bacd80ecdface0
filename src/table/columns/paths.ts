import { ByteInterner, extendHash, PairInterner } from './interner';
import type { Dictionary, PathTree } from './shapes';

const SEPARATORS = ['', '::', '.', '/', '\\'] as const;
const SEPARATOR_BITS = 3;

type Separator = (typeof SEPARATORS)[number];

/** A dictionary of interned runs of bytes, whose strings are made when they are first asked for. */
export class Words implements Dictionary {
  readonly interner = new ByteInterner();
  private texts: (string | undefined)[] = [];

  /** `empty` is the value of id 0. */
  constructor(private readonly empty: '' | null) {}

  get count(): number {
    return this.interner.count;
  }

  value(id: number): string | null {
    if (id === 0) return this.empty;
    if (id >= this.texts.length) this.texts = new Array<string>(this.count);
    return (this.texts[id] ??= this.interner.text(id));
  }
}

/** A trie of paths, such as namespaces or folders. A node is its parent and one more segment. */
export class Paths implements Dictionary, PathTree {
  readonly segments = new Words('');
  readonly tree = this;
  private readonly nodes = new PairInterner();
  private texts: (string | undefined)[] = [];
  /** Of each node's whole text. */
  private readonly hashes = [0];
  private readonly nodeOfHash = new Map<number, number>();
  /** The earlier node that spells the same, or the node itself. */
  private readonly canonical = [0];

  get count(): number {
    return this.nodes.count;
  }

  /**
   * A text has one node, however it is divided: `a.b` may be one segment or two. The first segment
   * of a path has no separator, so `std` is one node in every language.
   */
  child(parent: number, separator: Separator, segment: number): number {
    const joint = parent === 0 ? 0 : SEPARATORS.indexOf(separator);
    const id = this.nodes.intern(parent, (segment << SEPARATOR_BITS) | joint);
    if (id === this.canonical.length) this.canonical.push(this.findTwin(id));
    return this.canonical[id];
  }

  private findTwin(id: number): number {
    let hash = this.hashes[this.parent(id)];
    const separator = this.separator(id);
    for (let i = 0; i < separator.length; i++) hash = extendHash(hash, separator.charCodeAt(i));
    this.hashes.push((hash = this.segments.interner.extendHash(hash, this.segment(id))));
    for (let slot = hash >> 2; ; slot++) {
      const twin = this.nodeOfHash.get(slot);
      if (twin === undefined) this.nodeOfHash.set(slot, id);
      if (twin === undefined || this.spell(twin) === this.spell(id)) return twin ?? id;
    }
  }

  private spell(id: number): string {
    if (id === 0) return '';
    const segment = this.segments.interner.text(this.segment(id));
    return this.spell(this.parent(id)) + this.separator(id) + segment;
  }

  parent(id: number): number {
    return this.nodes.firsts[id];
  }

  private segment(id: number): number {
    return this.nodes.seconds[id] >>> SEPARATOR_BITS;
  }

  separator(id: number): Separator {
    return SEPARATORS[this.nodes.seconds[id] & ((1 << SEPARATOR_BITS) - 1)];
  }

  value(id: number): string | null {
    if (id === 0) return null;
    if (id >= this.texts.length) this.texts = new Array<string>(this.count);
    return (this.texts[id] ??=
      (this.value(this.parent(id)) ?? '') +
      this.separator(id) +
      this.segments.value(this.segment(id)));
  }
}
