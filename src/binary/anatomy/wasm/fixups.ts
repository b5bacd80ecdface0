// A side module's data holds no addresses. A function that the linker wrote stores them, each as
// `field + base`, then `target + base` or an entry of the GOT, and then a store.

import { viewOf } from '../../io/bytes';
import { Space } from '../../wasm/entities';
import { RowsByName, targetOfRow } from '../common/rows';
import { Use } from '../lists';
import { NOWHERE } from '../places';
import type { Listener } from './code';
import type { Memory } from './memory';
import type { WasmModule } from './module';
import type { FunctionTable } from './table';
import type { Dialect } from './uses';

const NAME = '__wasm_apply_data_relocs';

/** Reports that function's stores as the pointers that they make. */
export class Fixups implements Listener {
  /** Of the function. */
  readonly place: number;
  private constants: number[] = [];
  private global = -1;

  constructor(
    private readonly module: WasmModule,
    private readonly table: FunctionTable,
    private readonly memory: Memory,
    private readonly dialect: Dialect,
  ) {
    const rows = dialect.memoryBase < 0 ? undefined : new RowsByName(module.subject, () => true);
    this.place = rows
      ? targetOfRow(module.out, rows.find(viewOf(new TextEncoder().encode(NAME))))
      : NOWHERE;
  }

  call(index: number): void {
    this.module.out.references.add(
      this.place,
      this.module.placeOf(Space.Function, index),
      Use.Call,
    );
  }

  callIndirectly(type: number): void {
    this.module.out.references.add(this.place, this.table.call(type), Use.Possible);
  }

  use(space: Space, index: number): void {
    if (space === Space.Global) this.global = index;
  }

  constant(value: number): void {
    this.constants.push(value);
  }

  access(offset: number): void {
    const { module, memory, global } = this;
    const [field, value = 0] = this.constants;
    this.constants = [];
    if (field === undefined) return;
    let target = global < 0 ? NOWHERE : module.placeOf(Space.Global, global);
    if (global === this.dialect.memoryBase) target = memory.map.placeOf(value);
    else if (global === this.dialect.tableBase)
      target = module.placeOf(Space.Function, this.table.slots.get(value) ?? Infinity);
    module.out.references.add(memory.map.placeOf(field + offset), target, Use.Pointer);
  }
}
