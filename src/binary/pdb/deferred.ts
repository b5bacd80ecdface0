// A global procedure nearly always goes by the name of its public. Its own, which may be as long,
// stays in the module's stream unless it turns out to be needed.

import { viewOf } from '../io/bytes';
import type { PdbFile } from './file';
import { Kind, NONE, type Records, type SpotIndex } from './records';

const WINDOW_BYTES = 2 ** 14;

export function readDeferredNames(pdb: PdbFile, records: Records, index: SpotIndex): void {
  const { count, isDeferred, nameStart, nameLength, module } = records;
  const isUnused = new Uint8Array(count);
  for (let record = 0; record < count; record++) {
    if (records.kind[record] !== Kind.Public || !index.isFirst[record]) continue;
    const partner = index.partnerOf(record);
    if (partner !== NONE) isUnused[partner] = 1;
  }
  for (const [record, owner] of records.owners) {
    if (records.kind[record] >= Kind.Data) isUnused[owner] = 0;
  }
  let window = viewOf(new Uint8Array(0));
  let [windowModule, windowStart] = [NONE, 0];
  for (let record = 0; record < count; record++) {
    if (!isDeferred[record] || isUnused[record]) continue;
    const [start, length] = [nameStart[record], nameLength[record]];
    if (module[record] !== windowModule || start + length > windowStart + window.byteLength) {
      const { stream, symbolBytes } = pdb.modules[(windowModule = module[record])];
      const size = Math.min(Math.max(length, WINDOW_BYTES), symbolBytes - start);
      window = viewOf(pdb.msf.peek(stream, (windowStart = start), size, "a procedure's name"));
    }
    records.setName(record, window, start - windowStart, start - windowStart + length);
  }
}
