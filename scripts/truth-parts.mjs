// Holds the owners of bytes to the linker: to the relocations that --emit-relocs keeps, and to its map.
// The product reads a copy without those relocations. docs/parts.md has the method.
// Usage: node scripts/truth-parts.mjs [--only PATTERN] [--show N] [--keep FOLDER]
// Needs the cross compilers named in truth/graph-programs.mjs, LLVM 22, rustc and librust-regex-syntax-dev.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { ROOT, main } from './lib/run.mjs';
import { programsIn } from './truth/graph-programs.mjs';
import { dropRelocations, readTruth } from './truth/parts-linker.mjs';

const LEAST_RIGHT = 0.99;
const THREAD_SECTION = /^\.t(?:data|bss)/;

const percent = (part, whole) => (whole > 0 ? `${((100 * part) / whole).toFixed(2)}%` : '-');

function loadProduct(folder) {
  const outfile = join(folder, 'parts-product.cjs');
  const contents = `export { openTable } from './src/node/open';
    export { readAnatomy, PARTS } from './src/binary';
    export { findParts } from './src/analysis';`;
  buildSync({ stdin: { contents, resolveDir: ROOT }, outfile, bundle: true, platform: 'node' });
  const { openTable, readAnatomy, findParts, PARTS } = createRequire(outfile)(outfile);
  return async (path) => {
    const table = await openTable(path);
    const anatomy = await table.withFiles((files) => readAnatomy(table.binary, files, () => {}));
    const parts = await findParts(table, anatomy, { fingerprints: false });
    const { sections, symbols } = table.binary;
    return Array.from({ length: parts.count }, (_, i) => {
      const [section, owner] = [sections[parts.section[i]], parts.owner[i]];
      return {
        part: PARTS[parts.part[i]],
        section: section?.name,
        start: Number(section?.address) + parts.offset[i],
        bytes: parts.fileBytes[i],
        owner:
          owner < 0
            ? undefined
            : { name: table.value('name', owner), start: symbols.addressLow[owner] },
      };
    });
  };
}

/** Gives the bytes of a range of code, data or literal that the truth does not give to its owner alone. */
function wrongBytes({ start, bytes, owner }, truth) {
  const node = truth.symbolAt(owner.start);
  const isReached = truth.mayReach(node, start);
  let wrong = 0;
  for (const [piece, length] of truth.piecesOf(start, start + bytes)) {
    const users = truth.usersOf(piece);
    if (isReached && users.length === 0 && truth.isSameInput(start, piece.start)) continue;
    // A compiler's label keeps a literal that several symbols use.
    if (owner.start === start && !node) continue;
    if (users.length !== 1 || users[0] !== node) wrong += length;
  }
  return wrong;
}

function judge(entries, truth) {
  const tally = { all: 0, allWrong: 0, literal: 0, literalWrong: 0, ownerless: 0, faults: [] };
  const frames = new Map();
  for (const { start, bytes } of truth.frames) {
    frames.set(truth.symbolAt(start), (frames.get(truth.symbolAt(start)) ?? 0) + bytes);
  }
  for (const entry of entries) {
    const { part, section, bytes, owner } = entry;
    if (!owner && part === 'literal') tally.ownerless += bytes;
    if (!owner || bytes === 0 || THREAD_SECTION.test(section)) continue;
    let wrong;
    if (['code', 'data', 'literal'].includes(part)) wrong = wrongBytes(entry, truth);
    else if (section !== '.eh_frame') continue;
    else wrong = Math.max(0, bytes - (frames.get(truth.symbolAt(owner.start)) ?? 0));
    tally.all += bytes;
    tally.allWrong += wrong;
    if (part === 'literal') tally.literal += bytes;
    if (part === 'literal') tally.literalWrong += wrong;
    if (wrong > 0) tally.faults.push({ ...entry, wrong });
  }
  return tally;
}

await main(async () => {
  const text = { type: 'string' };
  const { values } = parseArgs({ options: { only: text, show: text, keep: text } });
  const folder = values.keep
    ? resolve(values.keep)
    : mkdtempSync(join(tmpdir(), 'symscope-parts-'));
  mkdirSync(folder, { recursive: true });
  const misses = [];
  try {
    const partsOf = loadProduct(folder);
    // The programs for thread-local variables have no literals to judge.
    const programs = programsIn(folder).programs.filter(
      ({ machine, name }) =>
        !name.startsWith('threads-') && new RegExp(values.only ?? '').test(`${machine}-${name}`),
    );
    assert.ok(programs.length > 0, 'no program matches --only');
    const line = (name, ...cells) =>
      console.log(name.padEnd(28), ...cells.map((cell) => `${cell}`.padStart(11)));
    line('program', 'judged', 'right', 'literals', 'with owner', 'right');
    for (const { machine, name, build } of programs) {
      const { withRelocations, map } = build();
      const plain = join(folder, 'analysed');
      dropRelocations(withRelocations, plain);
      const entries = await partsOf(plain);
      assert.equal(
        entries.reduce((sum, { bytes }) => sum + bytes, 0),
        statSync(plain).size,
      );
      const { all, allWrong, literal, literalWrong, ownerless, faults } = judge(
        entries,
        readTruth(withRelocations, map),
      );
      const literals = literal + ownerless;
      line(
        `${machine}-${name}`,
        all,
        percent(all - allWrong, all),
        literals,
        percent(literal, literals),
        percent(literal - literalWrong, literal),
      );
      if (!(all - allWrong >= LEAST_RIGHT * all && literal > 0)) misses.push(`${machine}-${name}`);
      for (const fault of faults
        .sort((a, b) => b.wrong - a.wrong)
        .slice(0, Number(values.show ?? 0))) {
        const { wrong, bytes, part, section, start, owner } = fault;
        console.log(
          `    ${wrong} of ${bytes}: ${part} in ${section} at ${start.toString(16)}, given to ${owner.name.slice(0, 60)}`,
        );
      }
    }
  } finally {
    if (!values.keep) rmSync(folder, { recursive: true });
  }
  assert.deepEqual(misses, [], `under ${100 * LEAST_RIGHT}% of owned bytes have the right owner`);
});
