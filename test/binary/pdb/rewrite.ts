// Takes a PDB apart into its streams and puts it together again, for what lld-link does not write.
import { readFileSync } from 'node:fs';

export const FOLDER = 'test/fixtures/pdb/bin';
export const [INFO, TYPES, DBI] = [1, 2, 3];

export const fixture = (name) => readFileSync(`${FOLDER}/${name}`);
export const u16 = (...values) => Buffer.from(Uint16Array.from(values).buffer);
export const u32 = (...values) => Buffer.from(Uint32Array.from(values).buffer);

export function streamsOf(pdb) {
  const blockSize = pdb.readUInt32LE(32);
  const gather = (list, at, size) => {
    const blocks = Array.from({ length: Math.ceil(size / blockSize) }, (_, i) => {
      const start = blockSize * list.readUInt32LE(at + 4 * i);
      return pdb.subarray(start, start + blockSize);
    });
    return Buffer.concat(blocks, size);
  };
  const directory = gather(pdb, blockSize * pdb.readUInt32LE(52), pdb.readUInt32LE(44));
  const length = directory.readUInt32LE(0);
  let at = 4 + 4 * length;
  return Array.from({ length }, (_, i) => {
    const stream = gather(directory, at, directory.readUInt32LE(4 + 4 * i));
    at += 4 * Math.ceil(stream.length / blockSize);
    return stream;
  });
}

/** Each stream's blocks lie in the file backwards, so that no two can be read together. */
export function pdbOf(streams, blockSize = 512) {
  const blocks = [Buffer.alloc(blockSize)];
  const store = (bytes) => {
    const count = Math.ceil(bytes.length / blockSize);
    const list = Array.from({ length: count }, (_, i) => blocks.length + count - 1 - i);
    list.forEach((block, i) => {
      blocks[block] = Buffer.concat([bytes.subarray(i * blockSize)], blockSize);
    });
    return u32(...list);
  };
  const sizes = u32(streams.length, ...streams.map(({ length }) => length));
  const directory = Buffer.concat([sizes, ...streams.map(store)]);
  const map = store(store(directory));
  const magic = Buffer.from('Microsoft C/C++ MSF 7.00\r\n\x1aDS\0\0\0', 'latin1');
  Buffer.concat([magic, u32(blockSize, 1, blocks.length, directory.length, 0), map]).copy(
    blocks[0],
  );
  return Buffer.concat(blocks);
}

/** The offset of a module's entry in the DBI stream, and the number of its stream. */
export function moduleNamed(streams, name) {
  const at = streams[DBI].indexOf(`${name}\0`) - 64;
  return { at, stream: streams[DBI].readUInt16LE(at + 34) };
}

export function record(kind, ...fields) {
  const body = Buffer.concat(fields.map((field) => Buffer.from(field)));
  const size = 4 * Math.ceil(body.length / 4);
  return Buffer.concat([u16(2 + size, kind), body], 4 + size);
}

/** Appends records to a module's symbols. */
export function addRecords(streams, module, ...records) {
  const { at, stream } = moduleNamed(streams, module);
  const [old, size] = [streams[stream], streams[DBI].readUInt32LE(at + 36)];
  streams[stream] = Buffer.concat([old.subarray(0, size), ...records, old.subarray(size)]);
  streams[DBI].writeUInt32LE(size + streams[stream].length - old.length, at + 36);
}

/** The entries of the list that ends the DBI stream, which the caller may change. */
export function optionalStreams(streams) {
  return streams[DBI].subarray(-streams[DBI].readUInt32LE(48));
}
