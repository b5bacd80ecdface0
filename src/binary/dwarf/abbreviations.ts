// .debug_abbrev: the layouts of entries.

import { checkLimit } from '../limits';
import { Attribute, Form, type Tag } from './constants';
import { type Encoding, VARIABLE_SIZE, sizeOfForm } from './forms';
import { type Budget, DWARF_LIMITS } from './limits';
import type { DebugSection } from './section';

export interface Abbreviation {
  readonly tag: Tag;
  readonly hasChildren: boolean;
  readonly attributes: readonly Attribute[];
  readonly forms: readonly Form[];
  /** The values of implicit constants, which entries do not store. */
  readonly constants: readonly number[];
  /** The bytes of each value, and of all of them; `VARIABLE_SIZE` where that varies. */
  readonly sizes: readonly number[];
  readonly size: number;
  /** Whether the entry says where something is in memory. */
  readonly isPlaced: boolean;
}

/** The older spellings of attributes, so that readers need to know only one. */
const STANDARD: Partial<Record<number, Attribute>> = {
  [Attribute.MipsLinkageName]: Attribute.LinkageName,
  [Attribute.GnuDwoName]: Attribute.DwoName,
  [Attribute.GnuAddressBase]: Attribute.AddressBase,
};
const PLACING = [Attribute.LowPc, Attribute.Ranges, Attribute.Location];

/** Read only as far as it is asked, because a jump needs just the first entry of most units. */
export class Abbreviations {
  private readonly known: (Abbreviation | undefined)[] = [];
  private readonly passed = new Map<number, number>();

  constructor(
    private readonly section: DebugSection,
    private next: number,
    private readonly encoding: Encoding,
    private readonly budget: Budget,
  ) {}

  get(code: number): Abbreviation {
    return (this.known[code] ??= this.read(this.passed.get(code) ?? this.find(code)));
  }

  /** abbreviation := code tag has-children (attribute form [constant])* 0 0 */
  private find(wanted: number): number {
    const reader = this.section.at(this.next);
    for (;;) {
      const code = reader.uleb();
      if (code === 0) throw reader.fault(`no abbreviation ${wanted}`);
      const { offset } = reader;
      this.passed.set(code, offset);
      reader.uleb();
      reader.skip(1);
      for (let attribute = 1, form = 1; attribute !== 0 || form !== 0;) {
        attribute = reader.uleb();
        form = reader.uleb();
        if (form === Form.ImplicitConstant) reader.uleb();
      }
      this.budget.spend(reader.offset - this.next);
      this.next = reader.offset;
      if (code === wanted) return offset;
    }
  }

  private read(offset: number): Abbreviation {
    const reader = this.section.at(offset);
    const tag = reader.uleb();
    const hasChildren = reader.u8() !== 0;
    const attributes: Attribute[] = [];
    const forms: Form[] = [];
    const constants: number[] = [];
    for (;;) {
      const attribute = reader.uleb();
      const form = reader.uleb();
      if (attribute === 0 && form === 0) break;
      attributes.push(STANDARD[attribute] ?? attribute);
      constants.push(form === Form.ImplicitConstant ? reader.sleb() : 0);
      checkLimit(forms.push(form), DWARF_LIMITS.attributes, 'attributes in one entry');
    }
    const sizes = forms.map((form) => sizeOfForm(form, this.encoding));
    const size = sizes.includes(VARIABLE_SIZE) ? VARIABLE_SIZE : sizes.reduce((a, b) => a + b, 0);
    const isPlaced = attributes.some((attribute) => PLACING.includes(attribute));
    return { tag, hasChildren, attributes, forms, constants, sizes, size, isPlaced };
  }
}
