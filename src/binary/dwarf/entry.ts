// One entry of .debug_info, and the meaning of its values.

import type { Abbreviation } from './abbreviations';
import { type Attribute, Form } from './constants';
import {
  type Encoding,
  VARIABLE_SIZE,
  isAddressIndex,
  isBlock,
  readBlockLength,
  readForm,
} from './forms';
import type { SectionReader } from './section';
import type { Unit } from './unit';

export class Entry {
  private readonly values: number[] = [];
  private readonly forms: Form[] = [];

  /** `reader` is just past the entry's code, and is left at the next entry. */
  constructor(
    readonly unit: Unit,
    private readonly abbreviation: Abbreviation,
    reader: SectionReader,
  ) {
    const { forms, constants } = abbreviation;
    for (let i = 0; i < forms.length; i++) {
      const form = forms[i] === Form.Indirect ? reader.uleb() : forms[i];
      this.forms.push(form);
      this.values.push(
        form === Form.ImplicitConstant ? constants[i] : readForm(reader, form, unit),
      );
    }
  }

  form(attribute: Attribute): Form | undefined {
    const index = this.abbreviation.attributes.indexOf(attribute);
    return index < 0 ? undefined : this.forms[index];
  }

  number(attribute: Attribute): number | undefined {
    const index = this.abbreviation.attributes.indexOf(attribute);
    return index < 0 ? undefined : this.values[index];
  }

  /** Undefined too for a value that is not an address, such as a length. */
  address(attribute: Attribute): number | undefined {
    const form = this.form(attribute);
    if (form === Form.Address) return this.number(attribute);
    return form && isAddressIndex(form) ? this.unit.addressAt(this.number(attribute)!) : undefined;
  }

  text(attribute: Attribute): string | undefined {
    const form = this.form(attribute);
    return form && this.unit.textOf(form, this.number(attribute)!, this.unit.dwarf.info);
  }

  block(attribute: Attribute): SectionReader | undefined {
    const form = this.form(attribute);
    if (!form || !isBlock(form)) return undefined;
    const { info } = this.unit.dwarf;
    const reader = info.at(this.number(attribute)!);
    const length = readBlockLength(reader, form);
    return info.at(reader.offset, reader.offset + length);
  }

  /** Undefined too for an entry in a type unit or in another file. */
  reference(attribute: Attribute): Entry | undefined {
    const { unit } = this;
    const form = this.form(attribute);
    const offset = this.number(attribute)!;
    if (form === Form.ReferenceAddress) return unit.dwarf.unitHolding(offset).entryAt(offset);
    const isLocal = form && form >= Form.Reference1 && form <= Form.ReferenceUnsigned;
    return isLocal ? unit.entryAt(unit.offset + offset) : undefined;
  }
}

export function skipEntry(reader: SectionReader, layout: Abbreviation, encoding: Encoding): void {
  if (layout.size !== VARIABLE_SIZE) return reader.skip(layout.size);
  const { forms, sizes } = layout;
  for (let i = 0; i < forms.length; i++) {
    if (sizes[i] !== VARIABLE_SIZE) reader.skip(sizes[i]);
    else readForm(reader, forms[i] === Form.Indirect ? reader.uleb() : forms[i], encoding);
  }
}
