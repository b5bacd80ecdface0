// The name and the place of a function or variable. A definition states only what differs from its
// declaration, and a copy of an inlined function only what differs from the original.

import { Attribute } from './constants';
import type { Entry } from './entry';
import { DWARF_LIMITS } from './limits';
import type { Unit } from './unit';

const PLACE = [Attribute.DeclarationFile, Attribute.DeclarationLine, Attribute.DeclarationColumn];

export class Declaration {
  private readonly entries: Entry[] = [];

  constructor(definition: Entry) {
    let entry: Entry | undefined = definition;
    while (entry && this.entries.push(entry) <= DWARF_LIMITS.references) {
      entry = entry.reference(Attribute.AbstractOrigin) ?? entry.reference(Attribute.Specification);
    }
  }

  /** The name of its symbol, or else the one in the source, which in C is the same. */
  get name(): string {
    const attribute = this.stating(Attribute.LinkageName) ? Attribute.LinkageName : Attribute.Name;
    return this.stating(attribute)?.text(attribute) ?? '';
  }

  /** Without its scope. Of an instantiation, it ends in the generic arguments. */
  get sourceName(): string {
    return this.stating(Attribute.Name)?.text(Attribute.Name) ?? '';
  }

  get file(): string {
    const entry = this.stating(Attribute.DeclarationFile);
    // The number counts in the line table of the unit that states it.
    return entry?.unit.lines?.path(entry.number(Attribute.DeclarationFile)!) ?? '';
  }

  /** 0 if none is stated. */
  get line(): number {
    return this.stating(Attribute.DeclarationLine)?.number(Attribute.DeclarationLine) ?? 0;
  }

  get isExternal(): boolean {
    return this.stating(Attribute.External) !== undefined;
  }

  /** Whether all of the place is that of an entry which only declares it. */
  get isOnlyDeclared(): boolean {
    const placed = this.entries.find((entry) => PLACE.some((it) => entry.form(it) !== undefined));
    return placed?.form(Attribute.Declaration) !== undefined;
  }

  /** Of the source. After link-time optimisation the definition is in another, made-up one. */
  get unit(): Unit {
    return this.entries[this.entries.length - 1].unit;
  }

  private stating(attribute: Attribute): Entry | undefined {
    return this.entries.find((entry) => entry.form(attribute) !== undefined);
  }
}
