import { Machine as CoffMachine } from '../../coff/constants';
import { CoffFile } from '../../coff/headers';
import { shortImportOf } from '../../coff/object';
import type { Dissector, Subject } from '../anatomy';
import { rootGlobals } from '../common/rows';
import { Part } from '../lists';
import { NOWHERE } from '../places';
import { type Machine, scanCode } from '../scan';
import { claimDebugData, claimDirectories, claimLoadConfiguration, findRoots } from './directories';
import { CoffImage, PeImage } from './image';
import { claimExports, claimImports } from './linkage';
import { ObjectReader } from './object';
import { readBaseRelocations } from './relocations';
import { claimSections } from './sections';
import { claimSymbols } from './symbol-table';
import { readThrows } from './throws';
import { claimUnwindData } from './unwind';

const MACHINES: Partial<Record<number, Machine>> = {
  [CoffMachine.X86]: 'x86',
  [CoffMachine.X64]: 'x86-64',
  [CoffMachine.Thumb]: 'arm',
  [CoffMachine.Arm64]: 'aarch64',
};
const RELOCATIONS_STRIPPED = 1;

export const dissectCoff: Dissector = (subject) => {
  const { source, out, image } = subject;
  if (shortImportOf(source)) {
    const owner = image.rowEnd > image.firstRow ? out.places.ofRow(image.firstRow) : NOWHERE;
    return out.claims.add(0, source.size, Part.Linking, owner);
  }
  const file = new CoffFile(source);
  out.claims.add(0, file.headerBytes, Part.Headers);
  if (file.isImage) dissectImage(new PeImage(subject, file));
  else dissectObject(subject, file);
};

function dissectObject(subject: Subject, file: CoffFile): void {
  const { out } = subject;
  const coff = new CoffImage(subject, file);
  out.tolerate(() => {
    const reader = new ObjectReader(coff, claimSymbols(coff));
    for (const section of coff.sections) out.tolerate(() => reader.readRelocations(section));
    reader.claimUnwindData();
  });
  claimSections(coff);
  rootGlobals(subject);
}

function dissectImage(pe: PeImage): void {
  const { out, file, subject } = pe;
  let relocated: Float64Array | undefined;
  const steps = [
    claimSymbols,
    claimExports,
    claimImports,
    claimUnwindData,
    claimLoadConfiguration,
    () => (relocated = readBaseRelocations(pe)),
    findRoots,
    claimDebugData,
    claimDirectories,
    claimSections,
  ];
  for (const step of steps) {
    out.tolerate(() => step(pe));
    subject.progress(null);
  }
  const machine = MACHINES[file.machine];
  if (!machine) return;
  // With no table, and none taken away, there was no address to relocate.
  if (!(file.characteristics & RELOCATIONS_STRIPPED)) relocated ??= new Float64Array(0);
  out.tolerate(() => scanCode(subject, { machine, isFixed: !relocated, relocated }));
  out.tolerate(() => readThrows(pe));
}
