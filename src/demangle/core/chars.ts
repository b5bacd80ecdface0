/** ASCII codes. The bundler inlines them, so a `switch` on them becomes a jump table. */
export enum Char {
  Nul = 0,
  Tab = 9,
  Newline = 10,
  Return = 13,
  Escape = 27,
  Space = 32,
  Bang = 33,
  Quote = 34,
  Hash = 35,
  Dollar = 36,
  Percent = 37,
  Ampersand = 38,
  Apostrophe = 39,
  OpenParen = 40,
  CloseParen = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  _0 = 48,
  _1 = 49,
  _2 = 50,
  _3 = 51,
  _4 = 52,
  _5 = 53,
  _6 = 54,
  _7 = 55,
  _8 = 56,
  _9 = 57,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  Question = 63,
  At = 64,
  A = 65,
  B = 66,
  C = 67,
  D = 68,
  E = 69,
  F = 70,
  G = 71,
  H = 72,
  I = 73,
  J = 74,
  K = 75,
  L = 76,
  M = 77,
  N = 78,
  O = 79,
  P = 80,
  Q = 81,
  R = 82,
  S = 83,
  T = 84,
  U = 85,
  V = 86,
  W = 87,
  X = 88,
  Y = 89,
  Z = 90,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  Caret = 94,
  Underscore = 95,
  Backtick = 96,
  a = 97,
  b = 98,
  c = 99,
  d = 100,
  e = 101,
  f = 102,
  g = 103,
  h = 104,
  i = 105,
  j = 106,
  k = 107,
  l = 108,
  m = 109,
  n = 110,
  o = 111,
  p = 112,
  q = 113,
  r = 114,
  s = 115,
  t = 116,
  u = 117,
  v = 118,
  w = 119,
  x = 120,
  y = 121,
  z = 122,
  OpenBrace = 123,
  Bar = 124,
  CloseBrace = 125,
  Tilde = 126,
}

export function isDigit(code: number): boolean {
  return code >= Char._0 && code <= Char._9;
}

export function isLower(code: number): boolean {
  return code >= Char.a && code <= Char.z;
}

export function isUpper(code: number): boolean {
  return code >= Char.A && code <= Char.Z;
}

/** A letter, a digit or an underscore. */
export function isWordChar(code: number): boolean {
  return isLower(code) || isUpper(code) || isDigit(code) || code === Char.Underscore;
}

/** The value of a lower-case hexadecimal digit, or -1. */
export function hexValue(code: number): number {
  if (isDigit(code)) return code - Char._0;
  return code >= Char.a && code <= Char.f ? code - Char.a + 10 : -1;
}

export function anyCaseHexValue(code: number): number {
  return hexValue(isUpper(code) ? code - Char.A + Char.a : code);
}
