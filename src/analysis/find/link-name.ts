// A name as the linker sees it, taken apart into what the source said and what a platform added.

import {
  Accept,
  LANGUAGES,
  Style,
  describeName,
  facts,
  outputText,
  parseString,
  parsed,
  printName,
} from '../../demangle';
import { type Declaration, parseDeclaration, plainDeclaration } from './declaration';

export interface LinkName {
  /** `plain` is a C name, and `text` one that a tool has demangled. */
  readonly form: 'plain' | 'mangled' | 'text';
  /** Without `__imp_`, a version, a clone's suffix or a C name's calling convention. */
  readonly symbol: string;
  /** Demangled, or else `symbol`. */
  readonly printed: string;
  readonly language: (typeof LANGUAGES)[number];
  readonly isMicrosoft: boolean;
  /** It names the slot in a DLL's import table. */
  readonly viaImport: boolean;
  readonly version: string;
  /** What 32-bit Windows adds to a C name, in words; '' for `__cdecl`. */
  readonly convention: string;
  readonly declaration: Declaration;
}

const IMPORT = /^(?:__imp_|__declspec\(dllimport\) ?)/;
const VERSION = /@@?([A-Za-z_][\w.+-]{0,255})$/;
const RELOCATION = /^(?:plt|got\w*|page(?:off)?|tls\w+)$/i;
const CLONE = /\.(?:isra|constprop|part|cold|lto_priv|llvm|__uniq)\b.*$/;
const PRINTED_CLONE = / (?:\(\.|\[clone \.)[\w.]+[)\]]$/;
const DECORATED = /^(@?)([\w$]+)(@@?)(\d+)$/;
const IS_TEXT = /::|[ (<]|\[abi:/;
const OBJECTIVE_C = /^_?[-+]\[/;

export function linkNameOf(given: string): LinkName {
  const bare = given.replace(IMPORT, '');
  const versioned = bare.startsWith('?') ? null : VERSION.exec(bare);
  const version = versioned && !RELOCATION.test(versioned[1]) ? versioned[1] : '';
  const name = versioned?.index ? bare.slice(0, versioned.index) : bare;
  const common = { viaImport: bare !== given, version, convention: '', isMicrosoft: false };

  if (
    !name.includes('::') &&
    !parseString(name, {}, Accept.Mangled) &&
    parsed.scheme.name !== 'readable' &&
    parsed.prefixEnd === 0
  ) {
    const symbol = name.slice(0, name.length - (parsed.suffixEnd - parsed.suffixStart));
    printName(Style.NoClones);
    const printed = outputText().replace(/@@?\d+$/, '');
    describeName(false);
    const language = LANGUAGES[facts.language];
    const isMicrosoft = name.startsWith('?');
    return withDeclaration({ ...common, form: 'mangled', symbol, printed, language, isMicrosoft });
  }
  if (IS_TEXT.test(name) && !OBJECTIVE_C.test(name)) {
    const printed = name.replace(PRINTED_CLONE, '');
    const isMicrosoft =
      /^(?:public|protected|private): |\b__(?:cdecl|[a-z]+call)\b|`v[fb]table'/.test(name);
    return withDeclaration({
      ...common,
      form: 'text',
      symbol: printed,
      printed,
      language: null,
      isMicrosoft,
    });
  }
  const { symbol, convention } = undecorate(name.replace(CLONE, '') || name);
  const declaration = plainDeclaration(symbol);
  return {
    ...common,
    form: 'plain',
    symbol,
    printed: symbol,
    language: null,
    convention,
    declaration,
  };
}

/** Most names are ruled out by their text, so it is taken apart only on request. */
function withDeclaration(name: Omit<LinkName, 'declaration'>): LinkName {
  let declaration: Declaration | undefined;
  return {
    ...name,
    get declaration() {
      return (declaration ??= parseDeclaration(name.printed));
    },
  };
}

/** `_f@8` is `__stdcall`, `@f@8` is `__fastcall` and `f@@8` is `__vectorcall`. */
function undecorate(name: string): { symbol: string; convention: string } {
  const match = DECORATED.exec(name);
  if (!match) return { symbol: name, convention: '' };
  const [, first, stem, mark, bytes] = match;
  const keyword = first ? '__fastcall' : mark === '@@' ? '__vectorcall' : '__stdcall';
  return {
    symbol: first ? `_${stem}` : stem,
    convention: `${keyword} with ${bytes} bytes of parameters`,
  };
}
