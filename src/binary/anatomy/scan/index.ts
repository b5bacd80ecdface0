// Finds what linked code refers to, without its relocations.

import { damaged } from '../../io/bytes';
import type { Subject } from '../anatomy';
import { AArch64Scanner } from './aarch64';
import { ArmScanner } from './arm';
import { Kind } from './extents';
import type { LinkedCode, Machine, Scanner } from './model';
import { PointerScanner, mayHoldPointers } from './pointers';
import { RiscVScanner } from './riscv';
import { Scan } from './scan';
import { X86Scanner } from './x86';

export type { Machine } from './model';

const SCANNERS: Record<Machine, new (scan: Scan) => Scanner> = {
  'x86-64': X86Scanner,
  x86: X86Scanner,
  aarch64: AArch64Scanner,
  arm: ArmScanner,
  riscv32: RiscVScanner,
  riscv64: RiscVScanner,
};

const BYTES_PER_REPORT = 1 << 20;

/**
 * Adds the references in the executable sections of a linked image and, at a fixed address, the
 * pointers in its data. The starts of functions that are already in `boundaries` guide it.
 */
export function scanCode(subject: Subject, code: LinkedCode): void {
  const scan = new Scan(subject, code);
  const scanner = new SCANNERS[code.machine](scan);
  const pointers = new PointerScanner(scan);
  const findsPointers = code.isFixed && !code.relocated;
  const areas = scan.memory.areas.filter(
    ({ section }) => section.executable || (findsPointers && mayHoldPointers(section.name)),
  );
  const total = areas.reduce((sum, { section }) => sum + section.fileBytes, 0);
  let done = 0;
  let reported = 0;
  for (const area of areas) {
    const { executable, fileBytes, name } = area.section;
    const hasPointers = findsPointers && mayHoldPointers(name);
    subject.out.tolerate(() => {
      if (done > 2 * subject.source.size) throw damaged('damaged: its sections overlap');
      scan.extents.forEachSpan(area, (start, end, kind) => {
        if (executable && kind !== Kind.Data) {
          scan.enter(area, start, end, kind);
          scanner.scanSpan();
        }
        const mayBeData = !executable || (kind !== Kind.Function && kind !== Kind.Unnamed);
        if (hasPointers && mayBeData) pointers.scanSpan(area, start, end, kind);
        if (done + end - reported < BYTES_PER_REPORT) return;
        reported = done + end;
        subject.progress(reported / total);
      });
    });
    done += fileBytes;
  }
  scan.tables.finish();
}
