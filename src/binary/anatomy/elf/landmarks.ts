import { textAt } from '../../io/bytes';
import { NO_SECTION, SymbolType } from '../../model';
import type { Subject } from '../anatomy';
import { NOWHERE } from '../places';

const LONGEST_NAME = 40;

/** Finds symbols that the ABI or a linker script gives a meaning. Each list is made on first use. */
export class Landmarks {
  private byName: Map<string, number> | undefined;
  private functions: Set<number> | undefined;

  constructor(private readonly subject: Subject) {}

  /** The places of the symbols with short names. */
  get named(): ReadonlyMap<string, number> {
    if (this.byName) return this.byName;
    const { image, out } = this.subject;
    const { names, nameStart, nameLength } = out.binary.symbols;
    this.byName = new Map();
    for (let row = image.firstRow; row < image.rowEnd; row++) {
      if (nameLength[row] > LONGEST_NAME) continue;
      this.byName.set(textAt(names, nameStart[row], nameLength[row]), this.placeOfRow(row));
    }
    return this.byName;
  }

  placeOf(name: string): number {
    return this.named.get(name) ?? NOWHERE;
  }

  startsFunction(place: number): boolean {
    if (!this.functions) {
      const { image, out } = this.subject;
      this.functions = new Set();
      for (let row = image.firstRow; row < image.rowEnd; row++) {
        if (out.binary.symbols.type[row] === SymbolType.Function)
          this.functions.add(this.placeOfRow(row));
      }
    }
    return this.functions.has(place);
  }

  /** Where it lies, or for an import its own place. */
  placeOfRow(row: number): number {
    const { places, binary } = this.subject.out;
    const [section, offset] = [binary.symbols.section[row], binary.symbols.offset[row]];
    const isInside =
      section !== NO_SECTION && offset >= 0 && offset <= binary.sections[section].size;
    return isInside ? places.of(section, offset) : places.ofRow(row);
  }
}
