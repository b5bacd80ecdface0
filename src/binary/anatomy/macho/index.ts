import {
  CPU_ARM,
  CPU_ARM64,
  CPU_ARM64_32,
  CPU_X86,
  CPU_X86_64,
  FileType,
  SectionType,
} from '../../macho/constants';
import type { Dissector } from '../anatomy';
import { rootGlobals } from '../common/rows';
import { Part, Use } from '../lists';
import { type Machine, scanCode } from '../scan';
import { readChainedFixups } from './chains';
import { Frames } from './frames';
import { MachoImage, type PlacedSection } from './image';
import {
  claimDataInCode,
  claimExports,
  claimFunctionStarts,
  claimHints,
  claimTables,
} from './link-edit';
import { linkThreadVariables, markLiterals } from './literals';
import { BINDS_AT, readBinds, readRebases } from './opcodes';
import { Pointers, rootKindOf } from './pointers';
import { readRelativeRecords } from './relative';
import { readLoaderRelocations, readRelocations } from './relocations';
import { findRoots } from './roots';
import { claimStubSections, claimStubs } from './stubs';
import { readSwift } from './swift';
import { claimSymbols } from './symbol-table';
import {
  type ExceptionTables,
  claimCompactUnwind,
  claimExceptionTables,
  claimUnwindInfo,
  claimUnwindSections,
} from './unwind';

const MACHINES: Partial<Record<number, Machine>> = {
  [CPU_X86]: 'x86',
  [CPU_X86_64]: 'x86-64',
  [CPU_ARM]: 'arm',
  [CPU_ARM64]: 'aarch64',
  [CPU_ARM64_32]: 'aarch64',
};
const POSITION_INDEPENDENT = 0x200000;

export const dissectMacho: Dissector = (subject) => {
  const { out } = subject;
  const macho = new MachoImage(subject);
  const pointers = new Pointers(macho);
  const tables: ExceptionTables = new Map();
  out.claims.add(0, macho.file.headerBytes, Part.Headers);
  out.tolerate(() => claimSymbols(macho));
  out.tolerate(() => claimStubs(macho));
  out.tolerate(() => claimDataInCode(macho));
  for (const section of macho.sections) out.tolerate(() => markLiterals(macho, section));
  subject.progress(null);
  if (macho.isObject) dissectObject(macho, pointers, tables);
  else if (macho.file.fileType !== FileType.DebugSymbols) dissectLinked(macho, pointers, tables);
  const frames = new Frames(macho);
  for (const section of macho.named('__eh_frame')) out.tolerate(() => frames.claim(section));
  if (!macho.isObject)
    out.tolerate(() => tables.forEach((owner, place) => frames.readExceptionTable(place, owner)));
  claimExceptionTables(macho, tables);
  claimUnwindSections(macho);
  claimStubSections(macho);
  claimTables(macho);
};

function dissectObject(macho: MachoImage, pointers: Pointers, tables: ExceptionTables): void {
  const { out, file } = macho;
  for (const section of macho.sections) {
    const { offset, count } = section.relocations;
    const isDebug = section.segment === '__DWARF';
    if (section.name === '__compact_unwind' && section.inFile)
      out.tolerate(() => claimCompactUnwind(macho, section, tables));
    else if (!isDebug) out.tolerate(() => referByRelocations(macho, section, pointers));
    if (offset + 8 * count <= file.source.size)
      out.claims.add(offset, 8 * count, isDebug ? Part.Debug : Part.Linking);
  }
  out.tolerate(() => claimHints(macho));
  rootGlobals(macho.subject);
}

function referByRelocations(macho: MachoImage, section: PlacedSection, pointers: Pointers): void {
  readRelocations(macho, section, (offset, target, use, size) => {
    if (use === Use.Pointer) return pointers.add(section.address + offset, target, size);
    macho.out.references.add(section.place + offset, target, use);
    return section.place + offset;
  });
}

function dissectLinked(macho: MachoImage, pointers: Pointers, tables: ExceptionTables): void {
  const { out, file, subject } = macho;
  const isFixed = file.fileType === FileType.Executable && !(file.flags & POSITION_INDEPENDENT);
  const steps = [
    () => claimExports(macho),
    () => claimFunctionStarts(macho),
    () => readChainedFixups(macho, pointers),
    ...BINDS_AT.map((field) => () => readBinds(macho, pointers, field)),
    () => readRebases(macho, pointers),
    () => readLoaderRelocations(macho, pointers),
    () => isFixed && readFixedLists(macho, pointers),
    () => linkThreadVariables(macho),
    () => findRoots(macho, pointers),
    ...macho.named('__unwind_info').map((section) => () => claimUnwindInfo(macho, section, tables)),
    () => macho.sections.forEach((section) => readRelativeRecords(macho, section)),
    () => readSwift(macho, pointers),
  ];
  for (const step of steps) {
    out.tolerate(step);
    subject.progress(null);
  }
  const machine = MACHINES[file.cpu];
  if (machine) out.tolerate(() => scanCode(subject, { machine, isFixed }));
}

/** A program that is loaded where it was linked has no fixups for pointers to itself. */
function readFixedLists(macho: MachoImage, pointers: Pointers): void {
  const { word } = macho;
  for (const section of macho.sections) {
    const { inFile, type, address, size } = section;
    if (!inFile || !rootKindOf(section) || type === SectionType.InitializerOffsets) continue;
    macho.budget.spend(size / word);
    for (let at = 0; at + word <= size; at += word) pointers.addStored(address + at);
  }
}
