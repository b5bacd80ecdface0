/** Limits that are always on; docs/manglings.md states them for users. */
export enum Limit {
  /** Bytes in a mangled name. */
  Name = 1 << 18,
  /** Levels of nesting, in parsing and in printing. */
  Depth = 512,
  /** Bytes of printed text for one name. Longer text is cut. */
  Output = 1 << 19,
  /** Nested productions entered for one name, which bounds work that prints nothing. */
  Steps = 1 << 20,
  /** Cells of the node arena. */
  Cells = 1 << 22,
}
