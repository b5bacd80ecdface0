// Finds the undefined symbols in what linkers and loaders print.

import type { Format } from '../../binary';
import type { Question, Wanted } from './model';

interface Complaint extends Wanted {
  /** Where the name is in its line. */
  readonly start: number;
  readonly end: number;
}

interface Message extends Omit<Wanted, 'name'> {
  /** What the name follows. */
  readonly before: RegExp;
  /** What must come after it. Without this, `nameFrom` finds its end. */
  readonly after?: RegExp;
}

const ELF = ['elf'] as const;
const MACHO = ['macho'] as const;
const COFF = ['coff'] as const;

// No pattern spans the name, so a long line costs a pass for each and no more.
// prettier-ignore
const MESSAGES: readonly Message[] = [
  // GNU ld and gold
  { stage: 'link', before: /undefined references? to (?:symbol )?[`'‘]/, after: /['’](?:, version '(?<version>[\w.+-]+)'|$|[\s"\\])/ },
  { stage: 'link', before: /(?:hidden|protected|internal) symbol [`']/, after: /' (?:isn't defined|is not defined locally)/ },
  { stage: 'load', before: /(?:hidden|internal|local|non-exported) symbol [`']/, after: /' in .{1,400} is referenced by DSO/ },
  { stage: 'link', before: /undefined symbol `/, after: /' referenced in expression/ },
  // The loaders of glibc, musl, Android, the BSDs, macOS, Windows and Linux's modules; and Python's import
  { stage: 'load', formats: ELF, before: /(?:symbol lookup error|(?:Import|OS|Attribute|Load|UnsatisfiedLink)Error): [^:]*: undefined symbol: |\.(?:so|node)(?:\.\d+){0,3}: undefined symbol: / },
  { stage: 'load', formats: ELF, before: /: symbol (?!lookup error)/, after: /,? version (?<version>[\w.+-]+) not defined in file / },
  { stage: 'load', formats: ELF, before: /: version [`']/, after: /' not found/, isVersion: true },
  { stage: 'load', formats: ELF, before: /Error relocating [^:]{1,400}: /, after: /: symbol not found/ },
  { stage: 'load', formats: ELF, before: /(?:cannot locate|Undefined) symbol "/, after: /"/ },
  { stage: 'load', formats: MACHO, before: /(?:Symbol not found:|symbol not found in flat namespace) ['(]?/ },
  { stage: 'load', formats: MACHO, before: /dlsym\(\w+, /, after: /\): symbol not found/ },
  { stage: 'load', formats: COFF, before: /The procedure entry point /, after: / could not be located/ },
  { stage: 'load', formats: ELF, before: /modpost: "/, after: /" \[/ },
  { stage: 'load', before: /does not define module export function \(/, after: /\)/ },
  // Microsoft's link. In any language, the mangled name follows the first text in quotes.
  { stage: 'link', formats: COFF, before: /unresolved external symbol (?!")/ },
  { stage: 'link', formats: COFF, before: /(?:\bLNK20(?:01|19)\b[^"“«]{1,100}|unresolved external symbol )["“«]+[^"“«”»]+["”»] ?\((?=[?_])/, after: /\)/ },
  { stage: 'link', formats: COFF, before: /unresolved external symbol "/, after: /"/ },
  // Apple's ld, perhaps after a time stamp; and Xcode's list of problems
  { stage: 'link', formats: MACHO, before: /^\s*(?:\S{1,40}\s+(?="))?"?/, after: /"?, referenced from:/ },
  { stage: 'link', formats: MACHO, before: /Undefined symbol: / },
  // lld in each of its forms, and mold
  { stage: 'link', before: /undefined (?:(?:hidden|protected|internal) )?symbol: (?:\S{1,400}\.(?:o\)?|so): )?/ },
  { stage: 'link', before: /undefined reference(?: due to --no-allow-shlib-undefined)?: |undefined reference to (?![`'‘]|symbol [`'])/ },
  { stage: 'link', before: /symbol exported via --export not found: / },
];

/** The program that speaks, before its first colon. */
const TOOLS: readonly (readonly [RegExp, readonly Format[]])[] = [
  [/\bld64(?:\.lld)?[\d.-]*(?:\.exe)?: /, MACHO],
  [/\bwasm-ld[\d.-]*(?:\.exe)?: /, ['wasm']],
  [/\blld-link[\d.-]*(?:\.exe)?: /, COFF],
  [/\b(?:ld\.gold|mold)[\d.-]*: /, ELF],
  // These two link for MinGW as well.
  [/\bld\.(?:lld|bfd)[\d.-]*(?:\.exe)?: |[/-]ld(?:\.exe)?: /, ['elf', 'coff']],
];
const NATIVE_TOOL = /(?:^|\s)(?:\/usr)?\/bin\/ld(?:\.bfd|\.gold)?: /;
/** A cross linker has its target in its name or in its folder's. */
const CROSS_TOOL = /(?<![\w-])(\w+)-(?:\w+-){0,2}\w+(?:\/bin\/|-)ld(?:\.\w+){0,2}: /;
const ARCHITECTURE = /Undefined symbols for architecture (\w+)/;
const INCOMPATIBLE = /skipping incompatible (\S+)/;
const QUICK_TEST = /symbol|reference|not found|LNK20|entry point|export function|modpost/i;
// eslint-disable-next-line no-control-regex -- the colours of a terminal
const COLOUR = /\x1b\[[\d;]*[mK]/g;
const NAME_END =
  /, version (?<version>[\w.+-]+)|\t|"(?!")(?<!"")| \[--| - \/| referenced in | \((?:fatal|referenced by)|[()]/g;
const ONE_WORD = /^[\w$.@?#]+(?=$|[,;'’]|\\n| \[| +(?:in|at|from|Referenced) )/;
/** Beyond the longest name that demangles. */
const LONGEST_LINE = 1 << 16;
export const MOST_WANTED = 10_000;

/** The undefined symbol that one line of output names. */
export function complaintIn(line: string): Complaint | undefined {
  if (line.length > LONGEST_LINE || !QUICK_TEST.test(line)) return undefined;
  // A linker names the file at fault just as a loader does.
  const isFromLinker =
    /(?:^|: )(?:error|warning): /.test(line) && TOOLS.some(([tool]) => tool.test(line));
  for (const { before, after, ...facts } of MESSAGES) {
    const opening = before.exec(line);
    if (!opening || (isFromLinker && facts.stage === 'load' && facts.formats)) continue;
    const start = opening.index + opening[0].length;
    const rest = line.slice(start);
    const closing = after?.exec(rest);
    const { length = 0, version } = after
      ? { length: closing?.index, version: closing?.groups?.version }
      : nameFrom(rest);
    const name = rest.slice(0, length) + (version ? `@${version}` : '');
    if (length > 0) return { ...facts, name, start, end: start + length };
  }
  return undefined;
}

/** A name without quotes runs to the end of the line, but for what wraps or follows the message. */
function nameFrom(text: string): { length: number; version?: string } {
  const word = ONE_WORD.exec(text)?.[0];
  if (word && !text.startsWith(', version ', word.length))
    return { length: word.replace(/\.$/, '').length };
  let depth = 0;
  for (const { 0: mark, index, groups } of text.matchAll(NAME_END)) {
    if (mark === '(') depth++;
    else if (mark !== ')' || depth-- === 0)
      return { length: text.slice(0, index).trimEnd().length, version: groups?.version };
  }
  return { length: text.trimEnd().length };
}

/** Each undefined symbol in a log once, with what the lines before it say about the link. */
export function readLog(log: string): Question {
  const wanted = new Map<string, Wanted>();
  const mentioned = new Set<string>();
  const incompatible = new Set<string>();
  let tool: Pick<Wanted, 'formats' | 'machine' | 'isNative'> = {};
  for (const raw of log.split(/\r\n?|\n/)) {
    if (raw.length > LONGEST_LINE) continue;
    const line = raw.replace(COLOUR, '');
    const formats = TOOLS.find(([pattern]) => pattern.test(line))?.[1];
    if (formats)
      tool = { formats, machine: CROSS_TOOL.exec(line)?.[1], isNative: NATIVE_TOOL.test(line) };
    const machine = ARCHITECTURE.exec(line)?.[1];
    if (machine) tool = { formats: MACHO, machine };
    const skipped = INCOMPATIBLE.exec(line)?.[1];
    if (skipped) incompatible.add(skipped);
    const complaint = complaintIn(line);
    if (!skipped && (complaint || formats || /^>>> |: in function |\.o\)?$/i.test(line))) {
      for (const word of line.split(/[\s:/\\()[\]'"`]+/)) mentioned.add(word);
    }
    if (!complaint) continue;
    const { name, stage, isVersion } = complaint;
    const isOfTool = stage === 'link' && (!complaint.formats || complaint.formats === tool.formats);
    const known = wanted.get(name);
    if (!known)
      wanted.set(name, {
        name,
        stage,
        isVersion,
        formats: complaint.formats,
        ...(isOfTool && tool),
      });
    if (wanted.size > MOST_WANTED) break;
  }
  return { wanted: [...wanted.values()], mentioned, incompatible: [...incompatible] };
}
