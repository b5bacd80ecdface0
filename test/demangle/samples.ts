/** One name of each mangling, with its text. */
export const SAMPLES = [
  ['_ZN4shop3buyEi', 'shop::buy(int)'],
  ['_RNvCs1_4shop3buy', 'shop::buy'],
  ['_ZN4shop3buy17h0123456789abcdefE', 'shop::buy'],
  ['$s4shop3buyyyF', 'shop.buy() -> ()'],
  ['_D4shop3buyFiZv', 'shop.buy(int)'],
  ['?buy@shop@@YAXH@Z', 'void __cdecl shop::buy(int)'],
];
