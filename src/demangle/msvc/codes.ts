// What the one-letter codes stand for.
import { Char, isDigit, isUpper } from '../core/chars';

const CODES_IN_A_PAGE = 36;

/** Where a digit or capital that follows `underscores` underscores is in a table, or -1. */
export function codeIndex(underscores: number, code: number): number {
  if (isDigit(code)) return underscores * CODES_IN_A_PAGE + code - Char._0;
  return isUpper(code) ? underscores * CODES_IN_A_PAGE + 10 + code - Char.A : -1;
}

function byCode(texts: Record<string, string>): readonly (string | undefined)[] {
  const table = new Array<string | undefined>(3 * CODES_IN_A_PAGE).fill(undefined);
  for (const code in texts) {
    table[codeIndex(code.length - 1, code.charCodeAt(code.length - 1))] = texts[code];
  }
  return table;
}

/** The entries of `OPERATORS` that have a grammar or a meaning of their own. */
export enum Special {
  Constructor = 0,
  Destructor = 1,
  Conversion = 11,
  Call = 27,
  Vftable = 43,
  Vbtable = 44,
  VirtualCall = 45,
  StaticGuard = 47,
  CompleteDestructor = 49,
  VectorDeletingDestructor = 50,
  DefaultConstructorClosure = 51,
  ScalarDeletingDestructor = 52,
  CopyConstructorClosure = 60,
  LocalVftable = 64,
  ThreadGuard = 91,
  // `_R2` to `_R4` have a second code, and follow the three pages.
  BaseClassArray = 108,
  ClassHierarchy = 109,
  ObjectLocator = 110,
}

export const OPERATORS = [
  ...byCode({
    0: '',
    1: '~',
    2: 'operator new',
    3: 'operator delete',
    4: 'operator=',
    5: 'operator>>',
    6: 'operator<<',
    7: 'operator!',
    8: 'operator==',
    9: 'operator!=',
    A: 'operator[]',
    B: 'operator',
    C: 'operator->',
    D: 'operator*',
    E: 'operator++',
    F: 'operator--',
    G: 'operator-',
    H: 'operator+',
    I: 'operator&',
    J: 'operator->*',
    K: 'operator/',
    L: 'operator%',
    M: 'operator<',
    N: 'operator<=',
    O: 'operator>',
    P: 'operator>=',
    Q: 'operator,',
    R: 'operator()',
    S: 'operator~',
    T: 'operator^',
    U: 'operator|',
    V: 'operator&&',
    W: 'operator||',
    X: 'operator*=',
    Y: 'operator+=',
    Z: 'operator-=',
    _0: 'operator/=',
    _1: 'operator%=',
    _2: 'operator>>=',
    _3: 'operator<<=',
    _4: 'operator&=',
    _5: 'operator|=',
    _6: 'operator^=',
    _7: "`vftable'",
    _8: "`vbtable'",
    _9: "`vcall'",
    _B: "`local static guard'",
    _D: "`vbase dtor'",
    _E: "`vector deleting dtor'",
    _F: "`default ctor closure'",
    _G: "`scalar deleting dtor'",
    _H: "`vector ctor iterator'",
    _I: "`vector dtor iterator'",
    _J: "`vector vbase ctor iterator'",
    _K: "`virtual displacement map'",
    _L: "`eh vector ctor iterator'",
    _M: "`eh vector dtor iterator'",
    _N: "`eh vector vbase ctor iterator'",
    _O: "`copy ctor closure'",
    _S: "`local vftable'",
    _T: "`local vftable ctor closure'",
    _U: 'operator new[]',
    _V: 'operator delete[]',
    _X: "`placement delete closure'",
    _Y: "`placement delete[] closure'",
    __A: "`managed vector ctor iterator'",
    __B: "`managed vector dtor iterator'",
    __C: "`EH vector copy ctor iterator'",
    __D: "`EH vector vbase copy ctor iterator'",
    __G: "`vector copy ctor iterator'",
    __H: "`vector vbase copy constructor iterator'",
    __I: "`managed vector vbase copy constructor iterator'",
    __J: "`local static thread guard'",
    __L: 'operator co_await',
    __M: 'operator<=>',
  }),
  "`RTTI Base Class Array'",
  "`RTTI Class Hierarchy Descriptor'",
  "`RTTI Complete Object Locator'",
];

export const PRIMITIVES = [
  ...byCode({
    C: 'signed char',
    D: 'char',
    E: 'unsigned char',
    F: 'short',
    G: 'unsigned short',
    H: 'int',
    I: 'unsigned int',
    J: 'long',
    K: 'unsigned long',
    M: 'float',
    N: 'double',
    O: 'long double',
    X: 'void',
    _D: '__int8',
    _E: 'unsigned __int8',
    _F: '__int16',
    _G: 'unsigned __int16',
    _H: '__int32',
    _I: 'unsigned __int32',
    _J: '__int64',
    _K: 'unsigned __int64',
    _L: '__int128',
    _M: 'unsigned __int128',
    _N: 'bool',
    _P: 'auto',
    _Q: 'char8_t',
    _S: 'char16_t',
    _T: 'decltype(auto)',
    _U: 'char32_t',
    _W: 'wchar_t',
  }),
  'std::nullptr_t',
];
export const NULLPTR = PRIMITIVES.length - 1;

/** For the codes `T` to `W`. */
export const TAGS = ['union ', 'struct ', 'class ', 'enum '];

export const ADJUSTMENTS = ['`adjustor{', '`vtordisp{', '`vtordispex{'];

/** By character. Where there are two codes, the second marked an export in 16-bit Windows. */
export const CONVENTIONS: Readonly<Record<number, string | undefined>> = {
  [Char.A]: '__cdecl',
  [Char.B]: '__cdecl',
  [Char.C]: '__pascal',
  [Char.D]: '__pascal',
  [Char.E]: '__thiscall',
  [Char.F]: '__thiscall',
  [Char.G]: '__stdcall',
  [Char.H]: '__stdcall',
  [Char.I]: '__fastcall',
  [Char.J]: '__fastcall',
  [Char.K]: '',
  [Char.L]: '',
  [Char.M]: '__clrcall',
  [Char.N]: '__clrcall',
  [Char.O]: '__eabi',
  [Char.P]: '__eabi',
  [Char.Q]: '__vectorcall',
  [Char.S]: '__attribute__((__swiftcall__)) ',
  [Char.U]: '__attribute__((__preserve_most__)) ',
  [Char.V]: '__attribute__((__preserve_none__)) ',
  [Char.W]: '__attribute__((__swiftasynccall__)) ',
  [Char.w]: '__regcall',
  [Char.x]: '__regcall',
};
