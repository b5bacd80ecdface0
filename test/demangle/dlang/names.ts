// Mangled names and their text, which is that of `c++filt -s dlang` 2.40 but for the last group.
export const NAMES = [
  // Functions and variables
  ['_Dmain', 'D main'],
  ['_D4shop3buyFiZv', 'shop.buy(int)'],
  ['_D4shop5counti', 'shop.count'],
  ['_D4shop4Cart5totalMxFNaNbNdNiNfZd', 'shop.Cart.total() const'],
  ['_D4shop4Cart4lockMOFZv', 'shop.Cart.lock() shared'],
  ['_D4shop4Cart4peekMNgFZNgi', 'shop.Cart.peek() inout'],
  ['_D4shop4Cart6__ctorMFiZCQwQt', 'shop.Cart.this(int)'],
  ['_D4shop4Cart6__dtorMFZv', 'shop.Cart.~this()'],
  ['_D4shop4Item10__postblitMFZv', 'shop.Item.this(this)'],
  ['_D4shop3buyFiZ5innerMFZv', 'shop.buy(int).inner()'],
  ['_D4shop3buyFiZ4__S15callsi', 'shop.buy(int).calls'],
  ['_D4shop3buyFiZ9__lambda2FZv', 'shop.buy(int).__lambda2()'],
  ['_D4shop7größeFZv', 'shop.größe()'],

  // Parameters and types
  [
    '_D4shop1fFghstiklmfdebauwZv',
    'shop.f(byte, ubyte, short, ushort, int, uint, long, ulong, float, double, real, bool, char, wchar, dchar)',
  ],
  [
    '_D4shop1fFopjqrczizknZv',
    'shop.f(ifloat, idouble, ireal, cfloat, cdouble, creal, cent, ucent, typeof(null))',
  ],
  [
    '_D4shop1fFIiJiKiLiMPiNkKiZv',
    'shop.f(in int, out int, ref int, lazy int, scope int*, return ref int)',
  ],
  ['_D4shop1fFAiXv', 'shop.f(int[]...)'],
  ['_D4shop1fUPxaYi', 'shop.f(const(char)*, ...)'],
  [
    '_D4shop1fFxiyiOiNgiOxiZv',
    'shop.f(const(int), immutable(int), shared(int), inout(int), shared(const(int)))',
  ],
  [
    '_D4shop1fFAiG4iHAyaiPiNhG4fZv',
    'shop.f(int[], int[4], int[immutable(char)[]], int*, __vector(float[4]))',
  ],
  ['_D4shop1fFC4shop4CartS4shop4ItemE4shop4KindZv', 'shop.f(shop.Cart, shop.Item, shop.Kind)'],
  [
    '_D4shop1fFPFNaNbiZdDxFZvPUZvPWZvPRZvZv',
    'shop.f(double(int) pure nothrow function, void() delegate const, extern(C) void() function, extern(Windows) void() function, extern(C++) void() function)',
  ],
  ['_D4shop1fFB2idZv', 'shop.f(Tuple!(int, double))'],
  ['_D4shop1fFNnZv', 'shop.f(typeof(*null))'],

  // Back references
  ['_D4shop4swapFKSQn4ItemKQjZv', 'shop.swap(ref shop.Item, ref shop.Item)'],
  ['_D4shop4ShopQf4openMFZv', 'shop.Shop.Shop.open()'],
  ['_D4shop26abcdefghijklmnopqrstuvwxyzFSQBj4ItemZv', 'shop.abcdefghijklmnopqrstuvwxyz(shop.Item)'],

  // Templates
  ['_D4shop__T4pickTiTAyaZQmFZv', 'shop.pick!(int, immutable(char)[]).pick()'],
  ['_D4shop11__T4pickTiZ4pickFZv', 'shop.pick!(int).pick()'],
  ['_D4shop__T1fVii7ViN7Vki7Vli7Vmi7Vbi1Z1xi', 'shop.f!(7, -7, 7u, 7L, 7uL, true).x'],
  [
    '_D4shop__T1fVai97Vai10Vui228Vwi128722Z1xi',
    "shop.f!('a', '\\x0a', '\\u00e4', '\\U0001f6d2').x",
  ],
  [
    '_D4shop__T1fVde18P1VdeNANVdeNINFVqc1P0c1P1Z1xi',
    'shop.f!(0x1.8p1, NaN, -Inf, 0x1.p0+0x1.p1i).x',
  ],
  ['_D4shop__T1fVAyaa3_68690aVAyuw2_6869VPvnZ1xi', 'shop.f!("hi\\n", "hi"w, null).x'],
  [
    '_D4shop__T1fVAiA2i1i2VHiiA1i1i2VS4shop4ItemS2i1i2Z1xi',
    'shop.f!([1, 2], [1:2], shop.Item(1, 2)).x',
  ],
  [
    '_D4shop__T1fS_D4shop3buyFiZvS4shop4CartX4putsZ1xi',
    'shop.f!(shop.buy(int), shop.Cart, puts).x',
  ],
  ['_D4shop__T1fHTiZ1xi', 'shop.f!(int).x'],

  // What the compiler makes for types and modules
  ['_D4shop4Cart6__initZ', 'initializer for shop.Cart'],
  ['_D4shop4Cart6__vtblZ', 'vtable for shop.Cart'],
  ['_D4shop4Cart7__ClassZ', 'ClassInfo for shop.Cart'],
  ['_D4shop6Priced11__InterfaceZ', 'Interface for shop.Priced'],
  ['_D4shop12__ModuleInfoZ', 'ModuleInfo for shop'],
  ['_D20TypeInfo_S4shop4Item6__initZ', 'initializer for TypeInfo_S4shop4Item'],

  // What that tool rejects, misreads or leaves out
  ['_D4shop4trimFNkMAyaZQe', 'shop.trim(return scope immutable(char)[])'],
  ['_D4shop4lastFMNkKAiZi', 'shop.last(scope return ref int[])'],
  ['_DThn16_4shop4Cart5priceMFZi', 'non-virtual thunk to shop.Cart.price()'],
  ['_DTi16_D4shop4Cart5priceMFZi', 'non-virtual thunk to shop.Cart.price()'],
  ['_D4shop3buyFiZv.part.0', 'shop.buy(int) [clone .part.0]'],
];
