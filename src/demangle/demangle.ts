// The engine for callers who hold strings.
import { facts, LANGUAGES, SEPARATORS, SYMBOL_KINDS, SymbolKind, VARIANTS } from './core/facts';
import { sourceText } from './core/input';
import { Limit } from './core/limits';
import { output, outputLength } from './core/output';
import { Style } from './core/scheme';
import { utf8 } from './core/unicode';
import { Accept, describeName, Outcome, parsed, parseName, printName } from './engine';

export interface DemangleOptions {
  /** Leave out parameters, return types and qualifiers. */
  readonly noParams?: boolean;
  /** Leave out template and generic arguments. */
  readonly noTemplateArgs?: boolean;
  /** Leave out suffixes such as `.cold`. */
  readonly noClones?: boolean;
  /** Show Rust hashes, and spell out abbreviated `std` names. */
  readonly verbose?: boolean;
  /** Also read bare types, such as `PKc`. */
  readonly types?: boolean;
}

export interface Demangled {
  readonly status: 'ok';
  readonly text: string;
  /** True when the text met a limit. It then ends in a visible mark. */
  readonly cut: boolean;
  readonly language: (typeof LANGUAGES)[number];
  readonly crate: string | null;
  readonly namespace: string | null;
  readonly base: string | null;
  /** The segments of the namespace, outermost first, and then the base. */
  readonly path: readonly string[];
  /** Null when the name does not tell, as for a Rust function or static. */
  readonly kind: (typeof SYMBOL_KINDS)[number];
  readonly variant: (typeof VARIANTS)[number];
  readonly instantiatedBy: string | null;
  /** A decoration before the name, such as `.text.` or `__imp_`. */
  readonly prefix: string;
  /** Decorations after the name, such as `.cold` or `@plt`. */
  readonly suffix: string;
}

export type DemangleFailure =
  | { readonly status: 'not-mangled' }
  | {
      readonly status: 'malformed';
      /** In bytes of UTF-8, from the start of the name. */
      readonly offset: number;
      readonly expected: string;
    };

export type DemangleResult = Demangled | DemangleFailure;

const encoder = new TextEncoder();

export function styleOf(options: DemangleOptions): Style {
  return (
    (options.noParams ? Style.NoParams : 0) |
    (options.noTemplateArgs ? Style.NoTemplateArgs : 0) |
    (options.noClones ? Style.NoClones : 0) |
    (options.verbose ? Style.Verbose : 0)
  );
}

/** Room for one character past the limit, so that the engine sees when a name is too long. */
const nameBytes = new Uint8Array(Limit.Name + 4);

/** The names that a caller with strings means, in text and alone. */
export function acceptOf(options: DemangleOptions): Accept {
  return Accept.Headless | (options.types ? Accept.Types : 0);
}

/** Hands `name` to the engine. Undefined when it parsed. */
export function parseString(
  name: string,
  options: DemangleOptions,
  accept = acceptOf(options),
): DemangleFailure | undefined {
  const { written } = encoder.encodeInto(name, nameBytes);
  switch (parseName(nameBytes, 0, written, accept | Accept.Readable)) {
    case Outcome.Parsed:
      return undefined;
    case Outcome.NotMangled:
      return { status: 'not-mangled' };
    case Outcome.Malformed:
      return { status: 'malformed', offset: parsed.errorOffset, expected: parsed.errorExpected };
  }
}

export function outputText(start = 0, end = outputLength): string {
  return start === end ? '' : utf8.decode(output.subarray(start, end));
}

function describePath(): string[] {
  describeName(true);
  return Array.from({ length: facts.segmentCount }, (_, i) =>
    outputText(facts.segmentStarts[i], facts.segmentEnds[i]),
  );
}

/** The readable form of `name`, or `name` itself when it is not mangled or is malformed. */
export function demangle(name: string, options: DemangleOptions = {}): string {
  if (parseString(name, options)) return name;
  printName(styleOf(options));
  return outputText();
}

/** The text and facts of `name`, or why there are none. */
export function tryDemangle(name: string, options: DemangleOptions = {}): DemangleResult {
  return parseString(name, options) ?? resultInHand(options);
}

/** The text and facts of the name that `parseString` took. */
export function resultInHand(options: DemangleOptions): Demangled {
  const cut = !printName(styleOf(options));
  const text = outputText();
  const path = describePath();
  return {
    status: 'ok',
    text,
    cut,
    language: LANGUAGES[facts.language],
    crate: outputText(facts.crateStart, facts.crateEnd) || null,
    namespace: path.slice(0, -1).join(SEPARATORS[facts.language]) || null,
    base: path.at(-1) ?? null,
    path,
    kind: SYMBOL_KINDS[facts.kind],
    variant: VARIANTS[facts.variant],
    instantiatedBy: outputText(facts.instantiatedByStart, facts.instantiatedByEnd) || null,
    prefix: sourceText(0, parsed.prefixEnd),
    suffix: sourceText(parsed.suffixStart, parsed.suffixEnd),
  };
}

/** The kinds that are, or may be, code. */
const FUNCTION_KINDS = [
  SymbolKind.Unknown,
  SymbolKind.Function,
  SymbolKind.Constructor,
  SymbolKind.Destructor,
  SymbolKind.Operator,
  SymbolKind.Closure,
  SymbolKind.Thunk,
  SymbolKind.Accessor,
];

/**
 * The base name and then its parents from the inside out, as in `['insert', 'map', 'std']`.
 * A name that does not demangle is its own base. Null when the name is known to be no function.
 */
export function functionName(name: string): string[] | null {
  if (parseString(name, {})) return [name];
  const path = describePath();
  return path.length > 0 && FUNCTION_KINDS.includes(facts.kind) ? path.reverse() : null;
}
