import type { Node } from './tree';

/** Bits that choose what a printer leaves out or adds. 0 is the text of the scheme's own tool. */
export enum Style {
  Default = 0,
  /** The qualified name alone: no parameters, return type, qualifiers or calling convention. */
  NoParams = 1,
  NoTemplateArgs = 2,
  /** No suffixes such as `.cold`. */
  NoClones = 4,
  /** Rust hashes and disambiguators, unabbreviated `std` names. */
  Verbose = 8,
  /** Nothing that changes between builds of the same code, such as private discriminators. */
  Stable = 16,
}

/** How the scheme's own tool shows a suffix such as `.cold`. */
export interface SuffixStyle {
  readonly before: string;
  readonly after: string;
  /** Whether a final `.llvm.123` is dropped, unless the style is verbose. */
  readonly hidesLlvmHash: boolean;
}

/** One mangling. All its methods work on the shared cursor, arena, output and facts. */
export interface Scheme {
  readonly name: string;
  /** The scheme's enum of node kinds (1 to 1023), which names them in the public tree. */
  readonly kinds: Readonly<Record<number, string>>;
  readonly suffixStyle: SuffixStyle;
  /** The characters that a name can start with; undefined for names that are already readable. */
  readonly firstChars?: string;
  /**
   * Whether the text at the cursor looks like this scheme's. It is quick, leaves the cursor alone,
   * and says no to plain C names: a name that it claims and `parse` rejects counts as malformed.
   */
  recognizes(): boolean;
  /** Reads the name, and stops where a suffix may start. */
  parse(): Node;
  /** Reads a bare type, for the `types` option. */
  parseType?(): Node;
  /** Writes the text. It depends on the tree alone, because trees can be copied and changed. */
  print(root: Node, style: Style): void;
  /** Fills in `facts`. Without `withPath` it may skip the segments, which grouping by crate does. */
  describe(root: Node, withPath: boolean): void;
}
