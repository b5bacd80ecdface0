import type { Format } from '../../binary';

/** `exact`, or why the definition does not serve. */
export type Match =
  'exact' | 'not-exported' | 'abi' | 'linkage' | 'signature' | 'version' | 'architecture';

export interface Verdict {
  readonly match: Match;
  /** One sentence: what differs, and what to do. */
  readonly explanation: string;
  /**
   * Orders the near matches. The likeliest to be meant has the least: 0 is exact, under 10 it is the
   * same declaration but does not serve, and from 10 on it is or may be another.
   */
  readonly distance: number;
}

export function verdictOf(match: Match, explanation: string, distance = 5): Verdict {
  return { match, explanation, distance };
}

/** A name to find, and what its message tells about who wants it. */
export interface Wanted {
  /** With `@VERSION` if it has one. */
  readonly name: string;
  /** Undefined for a name that was given by itself. Only an export serves the loader. */
  readonly stage?: 'link' | 'load';
  /** The formats that the tool takes. */
  readonly formats?: readonly Format[];
  readonly machine?: string;
  /** The message is from the system's own linker. */
  readonly isNative?: boolean;
  /** The name is that of a symbol version, such as `GLIBC_2.34`. */
  readonly isVersion?: boolean;
}

export interface Question {
  readonly wanted: readonly Wanted[];
  /** The files that the messages name, without folders. */
  readonly mentioned?: ReadonlySet<string>;
  /** The paths of those that the linker passed over as incompatible. */
  readonly incompatible?: readonly string[];
}

export interface Definition {
  readonly file: string;
  readonly member: string | null;
  /** The slice of a universal file, unless it is the one that opens by default. */
  readonly slice: string | null;
  readonly name: string;
  /** '' when it has none. */
  readonly version: string;
  readonly demangled: string;
  readonly match: Match;
  readonly explanation: string;
}

export interface Finding {
  readonly wanted: string;
  readonly demangled: string;
  /** The exact ones; or else the nearest, best first. */
  readonly definitions: readonly Definition[];
  /** Near matches that are not listed. */
  readonly omitted: number;
  /** With no definition: the usual cause for this kind of name, which is a guess. */
  readonly cause: string | null;
}

export interface Unread {
  readonly path: string;
  readonly cause: string;
}

export interface FindReport {
  readonly findings: readonly Finding[];
  /** How many binaries were searched. */
  readonly searched: number;
  /** What could hold a definition, and could not be read, or not all of it. */
  readonly unread: readonly Unread[];
}
