// The table of functions, and the types by which an indirect call picks among them.

import { toHex } from '../../io/bytes';
import type { Cursor } from '../../io/cursor';
import { Space } from '../../wasm/entities';
import { SectionId } from '../../wasm/sections';
import { readExpression, skipValueType } from '../../wasm/types';
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { WasmModule } from './module';

enum Form {
  Described = 0x4c,
  Descriptor = 0x4d,
  Group = 0x4e,
  FinalSubtype = 0x4f,
  Subtype = 0x50,
  Continuation = 0x5d,
  Array = 0x5e,
  Struct = 0x5f,
  Function = 0x60,
  Shared = 0x65,
}

/** The bits of an element segment's mode. */
enum Mode {
  NotActive = 1,
  /** Of an active one: it names its table. Of another: it only declares. */
  Explicit = 2,
  Expressions = 4,
}

const DEEPEST_SUBTYPE = 63;

export class FunctionTable {
  /** By slot: the index of the function that a segment puts there. */
  readonly slots = new Map<number, number>();
  private firstSlot = Infinity;
  private lastSlot = -1;
  /** By type: the place of the first entry that says the same. It stands for its functions. */
  private readonly typePlaces: number[] = [];
  private readonly supertypes: (number | undefined)[] = [];
  private readonly called = new Set<number>();
  /** By function: the table that holds it. */
  private readonly members = new Map<number, number>();

  constructor(private readonly module: WasmModule) {}

  /** group := 0x4e count type* | type */
  readTypes(): void {
    const { module } = this;
    const section = module.section(SectionId.Type);
    if (!section) return;
    const cursor = module.cursorOn(section);
    const shift = module.shiftOf(section);
    const firstOf = new Map<string, number>();
    for (let groups = cursor.count(); groups > 0; groups--) {
      const isGroup = cursor.peek() === Form.Group;
      if (isGroup) cursor.byte();
      for (let left = isGroup ? cursor.count() : 1; left > 0; left--) {
        const start = cursor.at;
        this.supertypes[this.typePlaces.length] = skipType(cursor);
        const size = cursor.at - start;
        cursor.at = start;
        const text = toHex(cursor.bytes(size));
        if (!firstOf.has(text)) firstOf.set(text, shift + start);
        this.typePlaces.push(firstOf.get(text)!);
        module.out.claims.add(start, size, Part.Linking);
        module.out.boundaries.add(shift + start);
      }
    }
  }

  /** segment := mode [table] [offset] [kind] count (function | expression)* */
  readElements(): void {
    const { module } = this;
    const section = module.section(SectionId.Element);
    if (!section) return;
    const cursor = module.cursorOn(section);
    for (let segments = cursor.count(); segments > 0; segments--) {
      const mode = cursor.number();
      if (mode > 7) throw cursor.fault(`a segment of unknown mode ${mode}`);
      const isActive = !(mode & Mode.NotActive);
      const isDeclared = !isActive && mode & Mode.Explicit;
      const table = isActive && mode & Mode.Explicit ? cursor.number() : 0;
      let slot = isActive ? Number(readExpression(cursor)) : 0;
      if (mode & (Mode.NotActive | Mode.Explicit)) skipValueType(cursor);
      for (let left = cursor.count(); left > 0; left--, slot++) {
        const start = cursor.at;
        let index = -1;
        if (mode & Mode.Expressions) readExpression(cursor, (found) => (index = found));
        else index = cursor.number();
        if (index < 0) continue;
        module.out.claims.add(
          start,
          cursor.at - start,
          Part.Linking,
          module.placeOf(Space.Function, index),
        );
        if (!isDeclared) this.members.set(index, table);
        if (!isActive || table !== 0) continue;
        this.slots.set(slot, index);
        this.firstSlot = Math.min(this.firstSlot, slot);
        this.lastSlot = Math.max(this.lastSlot, slot);
      }
    }
  }

  hasSlot(value: number): boolean {
    return value >= this.firstSlot && value <= this.lastSlot && this.slots.has(value);
  }

  /** What an indirect call refers to. */
  call(type: number): number {
    const place = this.typePlaces[type] ?? NOWHERE;
    this.called.add(place);
    return place;
  }

  /** Comes after the calls. What no call in the module can reach, only a user of the table can. */
  linkFunctions(): void {
    const { module } = this;
    const { references } = module.out;
    for (const [index, table] of this.members) {
      const place = module.placeOf(Space.Function, index);
      let isCalled = false;
      let type: number | undefined = module.functionTypes[index];
      for (
        let depth = 0;
        type !== undefined && depth <= DEEPEST_SUBTYPE;
        depth++, type = this.supertypes[type]
      ) {
        if (!this.called.has(this.typePlaces[type])) continue;
        references.add(this.typePlaces[type], place, Use.Possible);
        isCalled = true;
      }
      if (!isCalled) references.add(module.placeOf(Space.Table, table), place, Use.Possible);
    }
  }
}

/** type := [sub count supertype*] prefix* (function | struct | array). Gives the supertype. */
function skipType(cursor: Cursor): number | undefined {
  let supertype: number | undefined;
  let form = cursor.byte();
  if (form === Form.Subtype || form === Form.FinalSubtype) {
    for (let left = cursor.count(); left > 0; left--) supertype = cursor.number();
    form = cursor.byte();
  }
  while (form === Form.Shared || form === Form.Described || form === Form.Descriptor) {
    if (form !== Form.Shared) cursor.number();
    form = cursor.byte();
  }
  if (form === Form.Function) {
    for (let lists = 2; lists > 0; lists--) {
      for (let left = cursor.count(); left > 0; left--) skipValueType(cursor);
    }
  } else if (form === Form.Struct || form === Form.Array) {
    for (let left = form === Form.Array ? 1 : cursor.count(); left > 0; left--) {
      skipValueType(cursor);
      cursor.byte();
    }
  } else if (form === Form.Continuation) cursor.number();
  else throw cursor.fault(`a type of unknown form ${form}`);
  return supertype;
}
