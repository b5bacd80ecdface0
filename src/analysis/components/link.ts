// The linker's record of each row: a map, Mach-O's debug map, a PDB or an archive's own members.
import {
  countLeading,
  InputList,
  RangeList,
  isDamage,
  readDebugMap,
  readLinkerMap,
  reopen,
  readPdbContributions,
  SymbolFlag,
  type Binary,
  type FileAccess,
  type LinkRanges,
  type Notice,
} from '../../binary';
import type { LinkRecord } from './model';

export async function readLinkRecord(
  binary: Binary,
  files: FileAccess,
): Promise<{ record: LinkRecord; notices: Notice[] }> {
  const { map, notices } = await readLinkerMap(binary, files);
  if (map) {
    const inputOfRow = inputsOfRows(binary, map.ranges);
    for (const row of map.scriptRows) inputOfRow[row] = 0;
    return { record: { inputs: map.inputs, ranges: map.ranges, inputOfRow }, notices };
  }
  if (binary.format === 'archive') return { record: ofMembers(binary), notices };
  const record =
    binary.format === 'macho'
      ? await ofDebugMap(binary, files, notices)
      : await ofPdb(binary, files);
  const none = {
    inputs: new InputList().inputs,
    inputOfRow: new Uint32Array(binary.symbols.count),
  };
  return { record: record ?? none, notices };
}

async function ofDebugMap(
  binary: Binary,
  files: FileAccess,
  notices: Notice[],
): Promise<LinkRecord | undefined> {
  const source = (await reopen(binary, files))(binary.images[0]);
  try {
    const map = readDebugMap(binary, source);
    return (
      map && {
        inputs: map.objects,
        inputOfRow: map.objectOfRow,
        sources: map.objects.map((object) => object.source),
      }
    );
  } catch (error) {
    if (!isDamage(error)) throw error;
    notices.push({
      code: 'map',
      message: `The file is ${error.message}. Its debug map was not used.`,
    });
    return undefined;
  }
}

function ofMembers({ path, members, symbols }: Binary): LinkRecord {
  return {
    inputs: members.map((object, index) => ({ library: index === 0 ? '' : path, object })),
    // What a member only refers to is not its own.
    inputOfRow: symbols.member
      .subarray(0, symbols.count)
      .map((member, row) => (symbols.flags[row] & SymbolFlag.Defined ? member : 0)),
  };
}

async function ofPdb(binary: Binary, files: FileAccess): Promise<LinkRecord | undefined> {
  const contributions = await readPdbContributions(binary, files);
  if (!contributions) return undefined;
  const inputs = new InputList();
  const list = new RangeList();
  for (const { section, offset, size, library, object } of contributions) {
    // `* Linker *` stands for what the linker made.
    const input = object.startsWith('* ') ? 0 : inputs.indexOfPair({ library, object });
    list.add(section, offset, size, input);
  }
  const ranges = list.finish(
    (section) => (section < binary.sections.length ? section : -1),
    (section) => binary.sections[section].size,
  );
  return { inputs: inputs.inputs, ranges, inputOfRow: inputsOfRows(binary, ranges) };
}

function inputsOfRows({ symbols, format }: Binary, ranges: LinkRanges): Uint32Array {
  const { count, section, offset, size } = symbols;
  const inputs = new Uint32Array(count);
  for (let row = 0; row < count; row++) {
    // A wasm module's data rows are whole segments, to which many inputs contribute.
    const needed = format === 'wasm' ? size[row] : 0;
    if (section[row] >= 0) inputs[row] = inputAt(ranges, section[row], offset[row], needed);
  }
  return inputs;
}

/** The input whose range holds all of `size` bytes from `offset` on; 0 if there is none. */
export function inputAt(ranges: LinkRanges, section: number, offset: number, size: number): number {
  const index =
    countLeading(
      ranges.count,
      (i) => (ranges.section[i] - section || ranges.offset[i] - offset) <= 0,
    ) - 1;
  if (index < 0 || ranges.section[index] !== section) return 0;
  const end = ranges.offset[index] + ranges.size[index];
  return offset + Math.max(size, 1) <= end ? ranges.input[index] : 0;
}
