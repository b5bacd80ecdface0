// The fixed codes of the grammar other than operators, and what they stand for.
import { SymbolKind } from '../core/facts';
import { phrase, type Phrase } from '../core/output';

/** Maps a code of one or two characters to its row, which is -1 for an unknown code. */
export class CodeIndex {
  private readonly rows = new Uint8Array(1 << 15);

  constructor(table: readonly { readonly code: string }[]) {
    table.forEach(({ code }, row) => {
      this.rows[(code.charCodeAt(1) << 8) | code.charCodeAt(0)] ||= row + 1;
    });
  }

  find(first: number, second: number): number {
    return second < 128 ? this.rows[(second << 8) | first] - 1 : -1;
  }
}

interface Builtin {
  readonly code: string;
  readonly text: Phrase;
  /** What follows an integer literal of this type. Without one, the literal is written as a cast. */
  readonly suffix: string | undefined;
}

function builtin(code: string, text: string, suffix?: string): Builtin {
  return { code, text: phrase(text), suffix };
}

export const BUILTINS: readonly Builtin[] = [
  builtin('v', 'void'),
  builtin('w', 'wchar_t'),
  builtin('b', 'bool'),
  builtin('c', 'char'),
  builtin('a', 'signed char'),
  builtin('h', 'unsigned char'),
  builtin('s', 'short'),
  builtin('t', 'unsigned short'),
  builtin('i', 'int', ''),
  builtin('j', 'unsigned int', 'u'),
  builtin('l', 'long', 'l'),
  builtin('m', 'unsigned long', 'ul'),
  builtin('x', 'long long', 'll'),
  builtin('y', 'unsigned long long', 'ull'),
  builtin('n', '__int128'),
  builtin('o', 'unsigned __int128'),
  builtin('f', 'float'),
  builtin('d', 'double'),
  builtin('e', 'long double'),
  builtin('g', '__float128'),
  builtin('z', '...'),
  builtin('Dd', 'decimal64'),
  builtin('De', 'decimal128'),
  builtin('Df', 'decimal32'),
  builtin('Dh', 'half'),
  builtin('Di', 'char32_t'),
  builtin('Ds', 'char16_t'),
  builtin('Du', 'char8_t'),
  builtin('Da', 'auto'),
  builtin('Dc', 'decltype(auto)'),
  builtin('Dn', 'std::nullptr_t'),
  // These codes follow a `D`.
  builtin('As', 'short _Accum'),
  builtin('At', 'unsigned short _Accum'),
  builtin('Ai', '_Accum'),
  builtin('Aj', 'unsigned _Accum'),
  builtin('Al', 'long _Accum'),
  builtin('Am', 'unsigned long _Accum'),
  builtin('Rs', 'short _Fract'),
  builtin('Rt', 'unsigned short _Fract'),
  builtin('Ri', '_Fract'),
  builtin('Rj', 'unsigned _Fract'),
  builtin('Rl', 'long _Fract'),
  builtin('Rm', 'unsigned long _Fract'),
  // These end `DF16b` and `Dv <number> _ p`.
  builtin('Fb', 'std::bfloat16_t'),
  builtin('vp', 'pixel'),
];
export const BUILTIN_CODES = new CodeIndex(BUILTINS);

interface StdName {
  readonly code: string;
  readonly text: Phrase;
  /** The template that the abbreviation stands for, and its arguments. */
  readonly template: string;
  readonly templateArguments: string;
}

function stdName(code: string, text: string, template: string, templateArguments = ''): StdName {
  return { code, text: phrase(text), template, templateArguments };
}

const STREAM_ARGUMENTS = '<char, std::char_traits<char>>';
const STRING_ARGUMENTS = '<char, std::char_traits<char>, std::allocator<char>>';

/** The row of `St` in `STD_NAMES`. */
export const STD = 0;
export const STD_NAMES: readonly StdName[] = [
  stdName('St', 'std', 'std'),
  stdName('Sa', 'std::allocator', 'allocator'),
  stdName('Sb', 'std::basic_string', 'basic_string'),
  stdName('Ss', 'std::string', 'basic_string', STRING_ARGUMENTS),
  stdName('Si', 'std::istream', 'basic_istream', STREAM_ARGUMENTS),
  stdName('So', 'std::ostream', 'basic_ostream', STREAM_ARGUMENTS),
  stdName('Sd', 'std::iostream', 'basic_iostream', STREAM_ARGUMENTS),
];
export const STD_CODES = new CodeIndex(STD_NAMES);

export const ELABORATIONS = [
  { code: 'Ts', text: 'struct ' },
  { code: 'Tu', text: 'union ' },
  { code: 'Te', text: 'enum ' },
] as const;
export const ELABORATION_CODES = new CodeIndex(ELABORATIONS);

/** What follows the code of a special name. */
export enum Target {
  Type,
  TwoTypes,
  Name,
  NumberedName,
  Encoding,
  Thunk,
  CovariantThunk,
  Clone,
  Argument,
  Module,
  /** Stands outside `_Z`, and has a parser of its own. */
  Outside,
}

interface SpecialName {
  readonly code: string;
  readonly target: Target;
  readonly text: string;
  /** `Unknown` takes the kind of the target. */
  readonly kind: SymbolKind;
  /** The base name. Without one, the symbol has the path of its target. */
  readonly base: string;
}

function special(
  code: string,
  target: Target,
  text: string,
  kind: SymbolKind,
  base = '',
): SpecialName {
  return { code, target, text, kind, base };
}

const { Closure, Data, Function, Guard, ThreadLocal, Thunk, TypeInfo, Unknown, Vtable } =
  SymbolKind;

/** The rows of `SPECIAL_NAMES` that no code selects. */
export enum SpecialRow {
  Block,
  GlobalConstructors,
  GlobalDestructors,
  NonTransactionClone,
}

// prettier-ignore
export const SPECIAL_NAMES: readonly SpecialName[] = [
  special('', Target.Outside, 'invocation function for block in ', Closure, "'block-literal'"),
  special('', Target.Outside, 'global constructors keyed to ', Function, 'global constructors'),
  special('', Target.Outside, 'global destructors keyed to ', Function, 'global destructors'),
  special('', Target.Outside, 'non-transaction clone for ', Unknown),
  special('TV', Target.Type, 'vtable for ', Vtable, 'vtable'),
  special('TT', Target.Type, 'VTT for ', Vtable, 'VTT'),
  special('TC', Target.TwoTypes, 'construction vtable for ', Vtable, 'construction vtable'),
  special('TI', Target.Type, 'typeinfo for ', TypeInfo, 'typeinfo'),
  special('TS', Target.Type, 'typeinfo name for ', TypeInfo, 'typeinfo name'),
  special('TF', Target.Type, 'typeinfo fn for ', TypeInfo, 'typeinfo fn'),
  special('Th', Target.Thunk, 'non-virtual thunk to ', Thunk),
  special('Tv', Target.Thunk, 'virtual thunk to ', Thunk),
  special('Tc', Target.CovariantThunk, 'covariant return thunk to ', Thunk),
  special('TW', Target.Name, 'thread-local wrapper routine for ', ThreadLocal),
  special('TH', Target.Name, 'thread-local initialization routine for ', ThreadLocal),
  special('TA', Target.Argument, 'template parameter object for ', Data, 'template parameter object'),
  special('GV', Target.Name, 'guard variable for ', Guard),
  special('GR', Target.NumberedName, 'reference temporary for ', Data),
  special('GA', Target.Encoding, 'hidden alias for ', Unknown),
  special('GT', Target.Clone, 'transaction clone for ', Unknown),
  special('GI', Target.Module, 'initializer for module ', Function, 'module initializer'),
];
export const SPECIAL_CODES = new CodeIndex(SPECIAL_NAMES);
