// What a total can be a total of.

export const MEASURES = {
  symbols: { title: 'Symbols', description: "Each symbol's own bytes", total: 'in symbols' },
  file: { title: 'File', description: 'Every byte of the file, once', total: 'in the file' },
  shipped: {
    title: 'Shipped',
    description:
      'The file without its symbol names and debug data, which is about what strip leaves',
    total: 'shipped',
  },
  flash: { title: 'Flash', description: 'What is loaded from the image', total: 'of flash' },
  ram: { title: 'RAM', description: 'What lies in RAM when the program runs', total: 'of RAM' },
} as const;

export type Measure = keyof typeof MEASURES;
/** Under these, the rows are parts. */
export type PartMeasure = Exclude<Measure, 'symbols'>;

export function isMeasure(name: unknown): name is Measure {
  return typeof name === 'string' && Object.hasOwn(MEASURES, name);
}

export function isOfMemory(measure: Measure): measure is 'flash' | 'ram' {
  return measure === 'flash' || measure === 'ram';
}
