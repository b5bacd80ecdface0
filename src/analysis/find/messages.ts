// Finds the undefined symbols in what linkers and loaders print.

import type { Format } from '../../binary';
import type { Question, Wanted } from './model';

export interface Complaint extends Wanted {
  /** Where the name is in its line. */
  readonly start: number;
  readonly end: number;
}

interface Message extends Omit<Wanted, 'name'> {
  /** Its group `name`, or else the text that follows it, is the name. */
  readonly pattern: RegExp;
}

const ELF = ['elf'] as const;
const MACHO = ['macho'] as const;
const COFF = ['coff'] as const;

// Each starts with fixed words or with the line, so that a long line costs one pass.
// prettier-ignore
const MESSAGES: readonly Message[] = [
  // GNU ld and gold
  { stage: 'link', pattern: /undefined references? to (?:symbol )?[`'‘](?<name>.+?)['’](?:, version '(?<version>[^']+)'|(?=$|[\s"\\]))/d },
  { stage: 'link', pattern: /(?:hidden|protected|internal) symbol [`'](?<name>.*)' (?:isn't defined|is not defined locally)/d },
  { stage: 'load', pattern: /(?:hidden|internal|local|non-exported) symbol [`'](?<name>.*?)' in .* is referenced by DSO/d },
  { stage: 'link', pattern: /undefined symbol `(?<name>.*)' referenced in expression/d },
  // The loaders of glibc, musl, Android, the BSDs, macOS and Windows; and Python's import
  { stage: 'load', formats: ELF, pattern: /(?:symbol lookup error|(?:Import|OS|Attribute|Load|UnsatisfiedLink)Error|\.(?:so|node)(?:\.\d+){0,3})(?:: [^:]{1,4096})?: undefined symbol: /d },
  { stage: 'load', formats: ELF, pattern: /: symbol (?<name>.*?),? version (?<version>\S+) not defined in file /d },
  { stage: 'load', formats: ELF, isVersion: true, pattern: /: version [`'](?<name>[\w.+-]+)' not found/d },
  { stage: 'load', formats: ELF, pattern: /Error relocating [^:]{1,4096}: (?<name>.*): symbol not found/d },
  { stage: 'load', formats: ELF, pattern: /(?:cannot locate|Undefined) symbol "(?<name>[^"]+)"/d },
  { stage: 'load', formats: MACHO, pattern: /(?:Symbol not found:|symbol not found in flat namespace) ['(]?/d },
  { stage: 'load', formats: MACHO, pattern: /dlsym\(\w+, (?<name>[^\s)]+)\): symbol not found/d },
  { stage: 'load', formats: COFF, pattern: /The procedure entry point (?<name>\S+) could not be located/d },
  { stage: 'load', pattern: /does not define module export function \((?<name>\w+)\)/d },
  { stage: 'load', formats: ELF, pattern: /modpost: "(?<name>\w+)" \[/d },
  // Microsoft's link, which puts the mangled name after its text in any language
  { stage: 'link', formats: COFF, pattern: /(?:\bLNK20(?:01|19)\b|unresolved external symbol)(?:(?! referenced in ).)*?["”»] ?\((?<name>(?:__imp_)?\?[^\s()]+)\)/d },
  { stage: 'link', formats: COFF, pattern: /unresolved external symbol (?:"(?<name>[^"]+)")?/d },
  // Apple's ld, and Xcode's list of problems
  { stage: 'link', formats: MACHO, pattern: /^\s*(?:\S{1,40}\s+(?="))?"?(?<name>[^"\s].*?)"?, referenced from:/d },
  { stage: 'link', formats: MACHO, pattern: /Undefined symbol: /d },
  // lld in each of its forms, and mold
  { stage: 'link', pattern: /undefined (?:(?:hidden|protected|internal) )?symbol: (?:\S+\.(?:o|so|a\(\S+\)): )?/d },
  { stage: 'link', pattern: /undefined reference(?: due to --no-allow-shlib-undefined)?: |undefined reference to (?![`'‘])/d },
  { stage: 'link', pattern: /symbol exported via --export not found: /d },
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
const CROSS_TOOL = /\b(\w+)-(?:\w+-){0,2}\w+(?:\/bin\/|-)ld(?:\.\w+){0,2}: /;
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
  for (const { pattern, ...facts } of MESSAGES) {
    const match = pattern.exec(line);
    if (!match || (isFromLinker && facts.stage === 'load' && facts.formats)) continue;
    const after = match.index + match[0].length;
    const rest = match.groups?.name === undefined ? nameFrom(line.slice(after)) : undefined;
    const [start, end] = rest ? [after, after + rest.length] : match.indices!.groups!.name;
    const version = rest?.version ?? match.groups?.version;
    if (end === start) continue;
    return { ...facts, name: line.slice(start, end) + (version ? `@${version}` : ''), start, end };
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
