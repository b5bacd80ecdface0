// The engine for callers who hold strings.
import { facts, LANGUAGES, SEPARATORS, SYMBOL_KINDS, VARIANTS } from './core/facts';
import { source } from './core/input';
import { output, outputLength } from './core/output';
import { Style } from './core/scheme';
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

export type DemangleResult =
  | Demangled
  | { readonly status: 'not-mangled' }
  | { readonly status: 'malformed'; readonly offset: number; readonly expected: string };

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function styleOf(options: DemangleOptions): Style {
  return (
    (options.noParams ? Style.NoParams : 0) |
    (options.noTemplateArgs ? Style.NoTemplateArgs : 0) |
    (options.noClones ? Style.NoClones : 0) |
    (options.verbose ? Style.Verbose : 0)
  );
}

function parseString(name: string, options: DemangleOptions): Outcome {
  const bytes = encoder.encode(name);
  return parseName(bytes, 0, bytes.length, Accept.Readable | (options.types ? Accept.Types : 0));
}

function outputText(start: number, end: number): string {
  return decoder.decode(output.subarray(start, end));
}

/** The readable form of `name`, or `name` itself when it is not mangled or is malformed. */
export function demangle(name: string, options: DemangleOptions = {}): string {
  if (parseString(name, options) !== Outcome.Parsed) return name;
  printName(styleOf(options));
  return outputText(0, outputLength);
}

/** The text and facts of `name`, or why there are none. */
export function tryDemangle(name: string, options: DemangleOptions = {}): DemangleResult {
  const outcome = parseString(name, options);
  if (outcome === Outcome.NotMangled) return { status: 'not-mangled' };
  if (outcome === Outcome.Malformed) {
    return { status: 'malformed', offset: parsed.errorOffset, expected: parsed.errorExpected };
  }
  const cut = !printName(styleOf(options));
  const text = outputText(0, outputLength);
  describeName(true);
  const path = Array.from({ length: facts.segmentCount }, (_, i) =>
    outputText(facts.segmentStarts[i], facts.segmentEnds[i]),
  );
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
    prefix: decoder.decode(source.subarray(0, parsed.prefixEnd)),
    suffix: decoder.decode(source.subarray(parsed.suffixStart, parsed.suffixEnd)),
  };
}
