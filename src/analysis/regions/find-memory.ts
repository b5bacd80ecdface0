// Decides what kind of program a file is, and so how its flash and RAM are counted.

import {
  type Binary,
  BinaryError,
  type ElfMemory,
  type FileAccess,
  type Notice,
  isDamage,
  readElfMemory,
  readWasmMemories,
  reopen,
} from '../../binary';
import type { SymbolTable } from '../../symbols';
import { Chip, HOSTED_SECTION, isMicrocontroller, kindOfSection } from './conventions';
import { estimateRegions } from './estimate';
import { findLayout } from './layouts';
import { type Memory, memoryOf } from './model';
import { type Span, listSpans } from './spans';
import { adoptLayout } from './stated';
import { tally } from './tally';
import { hasAddresses, hostedMemory, objectMemory, wasmMemory } from './unplaced';

let found: WeakMap<SymbolTable, Memory> | undefined;

/** The answer is kept with the table, so it outlives the file: ask before a new build replaces that. */
export async function findMemory(table: SymbolTable): Promise<Memory> {
  found ??= new WeakMap();
  const memory = found.get(table) ?? (await workOut(table));
  found.set(table, memory);
  return memory;
}

async function workOut(table: SymbolTable): Promise<Memory> {
  const { binary } = table;
  const { linkerScript } = binary.options;
  const isLinkedElf = binary.format === 'elf' && hasAddresses(binary);
  if (!isLinkedElf) refuseScript(binary, 'only a linked ELF file takes one');
  if (linkerScript === undefined && isPlainlyHosted(binary)) return hostedMemory(binary);
  return table.withFiles(async (files) => {
    const image = binary.images.find(({ format }) => format === 'elf') ?? binary.images[0];
    const source = (await reopen(binary, files))(image);
    let elf;
    try {
      if (binary.format === 'wasm') return wasmMemory(binary, readWasmMemories(source));
      elf = readElfMemory(source, image, binary.sections);
    } catch (error) {
      if (!isDamage(error) || linkerScript !== undefined) throw error;
      const message = `RAM is only what is marked writable, as the file is ${error.message}.`;
      return { ...hostedMemory(binary), notices: [{ code: 'damaged', message, incomplete: true }] };
    }
    if (isLinkedElf) return linkedMemory(binary, files, elf);
    // Linux on 32-bit RISC-V is rare.
    const isForChip = isMicrocontroller(elf) || (elf.machine === Chip.RiscV && !elf.wide);
    return isForChip ? objectMemory(binary, elf) : hostedMemory(binary);
  });
}

/** A script that was named must not be passed over in silence. */
function refuseScript({ options: { linkerScript } }: Binary, reason: string): void {
  if (linkerScript === undefined) return;
  throw new BinaryError(
    'unsupported',
    `the linker script ${linkerScript} does not apply: ${reason}`,
  );
}

/** What needs no second look at the file. */
function isPlainlyHosted({ format, description, sections, images }: Binary): boolean {
  if (format === 'wasm') return /^WebAssembly object/.test(description);
  return (
    !images.some((image) => image.format === 'elf') ||
    (format === 'elf' && / (?:shared library|debug file)\b/.test(description)) ||
    sections.some(({ name }) => HOSTED_SECTION.test(name))
  );
}

async function linkedMemory(binary: Binary, files: FileAccess, elf: ElfMemory): Promise<Memory> {
  const spans = listSpans(binary, elf);
  // Such addresses are a kernel's, and as numbers they are rounded.
  if (spans.some(({ end }) => end > Number.MAX_SAFE_INTEGER)) {
    refuseScript(binary, 'regions are counted only for addresses below 2^53');
    return hostedMemory(binary, elf);
  }
  const verdict = judge(elf, spans);
  const { map, linkerScript } = binary.options;
  if (verdict === 'hosted' && (map ?? linkerScript) === undefined) return hostedMemory(binary, elf);
  const notices: Notice[] = [];
  const layout = await findLayout(binary, files, spans, notices);
  if (!layout && verdict !== 'firmware') return hostedMemory(binary, elf);

  const regions = layout ? adoptLayout(spans, layout, elf) : [];
  estimateRegions(spans, elf, regions);
  const counts = tally(spans, regions, elf);
  notices.push(...counts.notices);
  const { from = 'estimate', path = null } = layout ?? {};
  return memoryOf({ ...counts, isFirmware: true, from, path, regions, notices });
}

/** When it is unsure, only a map or a script with regions makes a program firmware. */
function judge(elf: ElfMemory, spans: readonly Span[]): 'firmware' | 'hosted' | 'unsure' {
  if (elf.namesSystem) return 'hosted';
  if (isMicrocontroller(elf)) return 'firmware';
  if (elf.isDynamic) return 'hosted';
  const showsChip = ({ runsHere, needs, name }: Span): boolean =>
    runsHere ? kindOfSection(name) === 'flash' : needs === 'flash';
  if (spans.some(showsChip)) return 'firmware';
  if (elf.loadsHeader) return 'hosted';
  // On these, a program that no system loads is more often a kernel.
  return [Chip.X86, Chip.X86_64, Chip.AArch64].includes(elf.machine) ? 'unsure' : 'firmware';
}
