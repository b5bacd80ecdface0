// An object's symbols and relocations. A linked module has them too if they were asked for.

import { viewOf } from '../../io/bytes';
import type { Cursor } from '../../io/cursor';
import { sameBytes } from '../../io/string-table';
import { NO_ENTITY, Space } from '../../wasm/entities';
import { Flag, Kind, SPACE_OF_KIND, SYMBOL_TABLE } from '../../wasm/linking';
import { SectionId, type WasmSection, subsections } from '../../wasm/sections';
import { NO_ROW, ownerOfRow, targetOfRow } from '../common/rows';
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { WasmModule } from './module';
import type { FunctionTable } from './table';

const SEGMENTS = 5;
const INITIALIZERS = 6;
const GROUPS = 7;
/** By the kind of a group's member. */
const GROUP_SPACES = [Space.Data, Space.Function];

/** The types of relocation. */
const CALL = 0;
const TYPE_INDEX = 6;
const WITH_ADDEND = [3, 4, 5, 8, 9, 11, 14, 15, 16, 17, 21, 22, 23, 25];
const LAST_TYPE = 26;
const INDIRECT_CALLS = [0x11, 0x13];

export class Linking {
  /** The row of each symbol. */
  private readonly rows: number[] = [];
  private nextRow: number;

  constructor(private readonly module: WasmModule) {
    this.nextRow = module.subject.image.firstRow;
  }

  /** Also gives the imports their places. */
  read(section: WasmSection): void {
    const { module } = this;
    const { out } = module;
    const cursor = module.cursorOn(section);
    const initializers: number[] = [];
    cursor.number();
    for (const { id } of subsections(cursor)) {
      const isKnown = [SYMBOL_TABLE, SEGMENTS, INITIALIZERS, GROUPS].includes(id);
      for (let i = 0, count = isKnown ? cursor.count() : 0; i < count; i++) {
        const start = cursor.at;
        let owner = NOWHERE;
        if (id === SYMBOL_TABLE) {
          this.rows.push(this.readSymbol(cursor));
          owner = ownerOfRow(out, this.rows[this.rows.length - 1]);
        } else if (id === INITIALIZERS) {
          cursor.number();
          initializers.push(cursor.number());
        } else owner = id === SEGMENTS ? this.readSegment(cursor, i) : this.readGroup(cursor);
        out.claims.add(
          start,
          cursor.at - start,
          id === SYMBOL_TABLE ? Part.Names : Part.Linking,
          owner,
        );
      }
    }
    for (const symbol of initializers)
      out.roots.initialiser.add(targetOfRow(out, this.rows[symbol] ?? NO_ROW));
  }

  /** relocations := section count (type offset index [addend])* */
  readRelocations(section: WasmSection, table: FunctionTable): void {
    const { module } = this;
    const { out } = module;
    const cursor = module.cursorOn(section);
    const index = cursor.number();
    const patched: WasmSection | undefined = module.sections[index];
    if (patched?.id !== SectionId.Code && patched?.id !== SectionId.Data) return;
    const base = out.places.of(module.subject.image.firstSection + index, 0);
    const code = module.cursorOn(patched);
    for (let left = cursor.count(); left > 0; left--) {
      const start = cursor.at;
      const [type, offset, symbol] = [cursor.byte(), cursor.number(), cursor.number()];
      if (type > LAST_TYPE) throw cursor.fault(`a relocation of unknown type ${type}`);
      const addend = WITH_ADDEND.includes(type)
        ? Number(BigInt.asIntN(64, cursor.bigNumber(64, true)))
        : 0;
      if (offset === 0 || offset >= patched.size)
        throw cursor.fault('an offset outside its section');
      out.claims.addOn(start, cursor.at - start, Part.Linking, base + offset);
      if (type === TYPE_INDEX) {
        // A block may have a type too. The field itself has the index that holds after linking.
        code.at = patched.offset + offset - 1;
        if (INDIRECT_CALLS.includes(code.byte()))
          out.references.add(base + offset, table.call(code.number()), Use.Possible);
        continue;
      }
      const use =
        patched.id === SectionId.Data ? Use.Pointer : type === CALL ? Use.Call : Use.Address;
      const row = this.rows[symbol] ?? NO_ROW;
      const isInside = addend > 0 && addend < out.binary.symbols.size[row];
      out.references.add(base + offset, targetOfRow(out, row, isInside ? addend : 0), use);
    }
  }

  /** syminfo := kind flags (index [name] | name [segment offset size | size alignment] | section) */
  private readSymbol(cursor: Cursor): number {
    const { module } = this;
    const [kind, flags] = [cursor.byte(), cursor.number()];
    if (kind === Kind.Data) {
      const row = this.takeRow(cursor.bytes(cursor.count()));
      const numbers = flags & Flag.Undefined ? 0 : (flags & Flag.Common) === Flag.Common ? 2 : 3;
      for (let i = 0; i < numbers; i++) cursor.number();
      return row;
    }
    const index = cursor.number();
    if (kind === Kind.Section) return NO_ROW;
    const space = SPACE_OF_KIND[kind];
    const entity = space === undefined ? NO_ENTITY : module.entities.find(space, index);
    if (entity === NO_ENTITY) throw cursor.fault('a symbol for something that does not exist');
    const { names, nameStart, nameLength } = module.entities.table;
    const isNamed = !(flags & Flag.Undefined) || flags & Flag.ExplicitName;
    const known = module.places[entity];
    // An import has one row under its own name, however many symbols it has.
    if (!isNamed && known !== NOWHERE) return Math.max(NO_ROW, module.out.places.rowAt(known));
    const name = isNamed
      ? cursor.bytes(cursor.count())
      : names.subarray(nameStart[entity], nameStart[entity] + nameLength[entity]);
    const row = this.takeRow(name);
    if (known === NOWHERE) module.places[entity] = ownerOfRow(module.out, row);
    return row;
  }

  /** The rows are in the order of the symbols. */
  private takeRow(name: Uint8Array): number {
    const { names, nameStart, nameLength } = this.module.out.binary.symbols;
    const row = this.nextRow;
    const matches =
      row < this.module.subject.image.rowEnd &&
      nameLength[row] === name.length &&
      sameBytes(viewOf(names), nameStart[row], viewOf(name), 0, name.length);
    return matches ? this.nextRow++ : NO_ROW;
  }

  /** segment := name alignment flags */
  private readSegment(cursor: Cursor, index: number): number {
    cursor.skip(cursor.number());
    cursor.number();
    cursor.number();
    return this.module.placeOf(Space.Data, index);
  }

  /** group := name flags count (kind index)*. It is named after its first member. */
  private readGroup(cursor: Cursor): number {
    let owner = NOWHERE;
    cursor.skip(cursor.number());
    cursor.number();
    for (let left = cursor.count(); left > 0; left--) {
      const [space, index] = [GROUP_SPACES.at(cursor.byte()), cursor.number()];
      if (owner === NOWHERE && space !== undefined) owner = this.module.placeOf(space, index);
    }
    return owner;
  }
}
