// What the readers of a module's sections share: the place of everything that has an index.

import type { Cursor } from '../../io/cursor';
import { rawName } from '../../lookup/raw-name';
import { SymbolFlag } from '../../model';
import { Entities, NO_ENTITY, Space } from '../../wasm/entities';
import { SectionId, type WasmSection, cursorOn, customSection } from '../../wasm/sections';
import type { Anatomy, Subject } from '../anatomy';
import { NOWHERE } from '../places';

export class WasmModule {
  readonly out: Anatomy;
  readonly entities = new Entities(0);
  /** The type of each function, by its index. */
  readonly functionTypes: number[] = [];
  /** By entity: an import's row, or where a definition starts. */
  readonly places: Float64Array;
  /** By entity, for the imports: where its entry ends. */
  readonly importEnds: number[] = [];
  private importedMemoryFlags?: number;

  constructor(
    readonly subject: Subject,
    readonly sections: readonly WasmSection[],
  ) {
    const { out, image, source } = subject;
    const { entities } = this;
    this.out = out;
    sections.forEach((section, i) => {
      if (section.id === SectionId.Import) this.readImports(section);
      out.tolerate(() => entities.readDefinitions(source, section, image.firstSection + i));
    });
    const { count, flags, section, offset } = entities.table;
    const rowFlags = out.binary.symbols.flags;
    this.places = new Float64Array(count).fill(NOWHERE);
    // Without a table of symbols, each import has a row, and they are in order.
    let row = this.custom('linking') ? image.rowEnd : image.firstRow;
    for (let entity = 0; entity < count; entity++) {
      if (flags[entity] & SymbolFlag.Defined) {
        this.places[entity] = out.places.of(section[entity], offset[entity]);
        continue;
      }
      while (row < image.rowEnd && rowFlags[row] & SymbolFlag.Defined) row++;
      if (row < image.rowEnd) this.places[entity] = out.places.ofRow(row++);
    }
  }

  get isGo(): boolean {
    return (this.custom('go:buildid') ?? this.custom('go.buildid')) !== undefined;
  }

  placeOf(space: Space, index: number): number {
    const entity = this.entities.find(space, index);
    return entity === NO_ENTITY ? NOWHERE : this.places[entity];
  }

  /** The index of the global that is imported under a name, or -1. */
  importedGlobal(name: string): number {
    const { table } = this.entities;
    for (let index = 0; ; index++) {
      const entity = this.entities.find(Space.Global, index);
      if (entity === NO_ENTITY || table.flags[entity] & SymbolFlag.Defined) return -1;
      if (rawName(table, entity) === name) return index;
    }
  }

  /** Of the first memory's limits. */
  memoryFlags(): number {
    const section = this.section(SectionId.Memory);
    if (this.importedMemoryFlags !== undefined || !section) return this.importedMemoryFlags ?? 0;
    const cursor = this.cursorOn(section);
    return cursor.number() > 0 ? cursor.byte() : 0;
  }

  section(id: SectionId): WasmSection | undefined {
    return this.sections.find((section) => section.id === id);
  }

  custom(name: string): WasmSection | undefined {
    return customSection(this.sections, name);
  }

  /** What turns an offset in the module into a place, within `section`. */
  shiftOf(section: WasmSection): number {
    return (
      this.out.places.of(this.subject.image.firstSection + this.sections.indexOf(section), 0) -
      section.offset
    );
  }

  cursorOn(section: WasmSection): Cursor {
    return cursorOn(this.subject.source, section);
  }

  private readImports(section: WasmSection): void {
    const [cursor, types] = [this.cursorOn(section), this.cursorOn(section)];
    this.entities.readImports(cursor, ({ space, typeAt }) => {
      this.importEnds[this.entities.table.count - 1] = cursor.at;
      types.at = typeAt;
      if (space === Space.Memory) this.importedMemoryFlags ??= types.byte();
      if (space === Space.Function) this.functionTypes.push(types.number());
    });
  }
}
