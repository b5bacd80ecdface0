import { BinaryError } from '../io/source';
import { formatNumber } from '../io/text';
import { splitInput } from '../maps/inputs';
import { Binding, type RawSymbols, SymbolType } from '../model';
import type { BinaryBuilder } from '../reading/builder';
import { SymbolColumns } from '../reading/columns';
import { mergeSymbols } from '../reading/merge';
import { type Identity, type Image, type Reader, debugImageOf } from '../reading/reader';
import { FILE_TYPE_NAMES, FileType } from './constants';
import { findDsym } from './debug-file';
import { openMapped } from './debug-map';
import { mergeExports } from './export-trie';
import { MachoFile, isMacho } from './headers';
import { Layout } from './layout';
import { addStringEnds } from './strings';
import { readSymbols } from './symbols';
import { chooseArchitecture } from './universal';

export const machoReader: Reader = { recognizes: isMacho, read: readMacho };

function readMacho(image: Image, out: BinaryBuilder): Identity {
  const file = new MachoFile(image.source);
  if (file.fileType === FileType.Core) {
    throw new BinaryError('unsupported', 'a core dump: open the program that it comes from');
  }
  if (file.fileType === FileType.FileSet) {
    const advice = 'extract the kernel or an extension from it first';
    throw new BinaryError('unsupported', `a Mach-O file set, such as a kernel cache: ${advice}`);
  }
  chooseArchitecture([file.architecture], image.options.arch);
  const layout = new Layout(file, out);
  const linked = file.fileType !== FileType.Object && file.fileType !== FileType.DebugSymbols;
  out.wordBytes = file.wide ? 8 : 4;
  out.isLinked = file.fileType !== FileType.Object;
  const searches = out.member === 0 && (linked || image.options.debugFile);
  const debug = searches ? findDsym(file, image, out) : undefined;
  if (debug?.file.hasDwarf) out.debugImages.push(debugImageOf(debug.image, out));
  else if (file.hasDwarf) out.debugImages.push(debugImageOf(image, out));

  const first = out.symbols.count;
  const { objects = [], namesStart } =
    out.tolerate(() => readSymbols(file, layout, out, out.symbols)) ?? {};
  // The file then stands for the objects that its debug map leads to.
  const needsObjects = linked && out.member === 0 && out.debugImages.length === 0;
  if (needsObjects && objects.some((object) => isAtHand(image, object)))
    out.debugImages.push(debugImageOf(image, out));
  if (debug) {
    const rows = new SymbolColumns();
    out.tolerate(() => readSymbols(debug.file, layout, out, rows));
    mergeSymbols(out.symbols, first, rows);
  }
  let loaderRows: Int32Array | undefined;
  if (linked) {
    loaderRows = out.tolerate(() => mergeExports(file, layout, out.symbols, first));
    const starts = out.tolerate(() => layout.addFunctionStarts());
    if (!debug) noteIfStripped(out, starts);
  }
  addStringEnds(file, layout, out, first);
  const kind = FILE_TYPE_NAMES[file.fileType] ?? 'file';
  return {
    format: 'macho',
    description: `Mach-O ${file.wide ? 64 : 32} ${file.architecture} ${kind}`,
    origins: { loaderRows, namesStart },
  };
}

function isAtHand(image: Image, object: string): boolean {
  try {
    openMapped(image.files, image, splitInput(object));
    return true;
  } catch (error) {
    if (error instanceof BinaryError) return false;
    throw error;
  }
}

/** No flag says that a file was stripped, but functions outnumber names once it is. */
function noteIfStripped(out: BinaryBuilder, starts: number | undefined): void {
  const { functions, locals } = census(out.symbols);
  const stripped =
    starts === undefined ? locals === 0 : starts > (locals === 0 ? functions : 2 * functions);
  if (!stripped) return;
  const left =
    starts === undefined
      ? 'it has no local symbols, so a size may include nameless code that follows'
      : `${formatNumber(functions)} of its ${formatNumber(starts)} functions ${functions === 1 ? 'has' : 'have'} a name`;
  out.notice(
    'stripped',
    `This file is stripped: ${left}. Open the unstripped build, or pick its dSYM.`,
  );
}

function census({ count, type, binding }: RawSymbols): { functions: number; locals: number } {
  let functions = 0;
  let locals = 0;
  for (let row = 0; row < count; row++) {
    if (type[row] === SymbolType.Function) functions++;
    if (binding[row] === Binding.Local) locals++;
  }
  return { functions, locals };
}
