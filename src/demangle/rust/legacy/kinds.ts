/** The nodes of a legacy name. A comment lists the children; `?` marks one that may be absent. */
export enum Kind {
  /** path, hash?, clone suffix? */
  Symbol = 1,
  /** Text: `h` and 16 digits. */
  Hash,
  /** Text: a suffix that a C++ demangler has put in parentheses. */
  CloneSuffix,
  /** segments... */
  Path,
  /** Text. */
  Identifier,
  /** Text: `{{closure}}`. */
  Closure,
  /** target, text such as `{{vtable.shim}}` */
  Shim,
  /** segment, arguments... */
  Generic,
  /** `<T as Trait>`: type, trait? */
  Qualified,
  /** `<impl Trait for T>`: type, trait? */
  Impl,
  /** A type that is no path, such as `&mut [T]`: its syntax and paths, in order. */
  Compound,
  /** Text: punctuation and keywords. */
  Syntax,
}
