// The files of a linker script: which ones lie beside a binary, and what they include.

import { BinaryError, type FileAccess } from '../../io/source';
import { checkLimit } from '../../limits';
import { checkInnerPath } from '../../neighbours/inner-path';

const SCRIPT_NAME = /\.(?:ld|lds|ldscript|x)$|^linker\.cmd$/i;
/** Of a script and all that it includes, each time that it is included. */
const MOST_BYTES = 2 ** 21;
const MOST_FILES = 200;

export function listScriptsBeside(files: FileAccess, path: string): string[] {
  const names = files.list(files.beside(path, '.')) ?? [];
  return names
    .filter((name) => SCRIPT_NAME.test(name))
    .sort()
    .map((name) => files.beside(path, name));
}

export class ScriptFiles {
  private bytes = 0;
  private count = 0;

  /** `binary` is the path of the file that the script is for. */
  constructor(
    private readonly files: FileAccess,
    private readonly script: string,
    private readonly binary: string,
    private readonly confineTo: readonly string[] | undefined,
  ) {}

  /** Undefined when nothing is there. */
  read(path: string): string | undefined {
    checkLimit(++this.count, MOST_FILES, 'included files');
    const source = this.files.open(path);
    if (!source) return undefined;
    checkLimit((this.bytes += source.size), MOST_BYTES, 'bytes of linker script');
    const bytes = source.read(0, source.size);
    if (bytes.includes(0)) throw new BinaryError('unsupported', 'not a text file');
    return new TextDecoder().decode(bytes);
  }

  /** The linker's own search path is not recorded, so the likely folders are tried. */
  include(name: string, from: string): { path: string; text: string } | undefined {
    const { files } = this;
    const homes = [from, this.script, this.binary];
    for (const path of new Set(homes.map((home) => files.beside(home, name)))) {
      try {
        const own = this.confineTo && [...this.confineTo, files.beside(this.binary, '.')];
        // The name itself is checked too: joining it to a folder may hide that it is a network path.
        if (/^[/\\]/.test(name)) checkInnerPath(files, this.script, name, own);
        checkInnerPath(files, this.script, path, own);
        const text = this.read(path);
        if (text !== undefined) return { path, text };
      } catch (error) {
        if (!(error instanceof BinaryError)) throw error;
        throw new BinaryError(error.code, `INCLUDE ${name}: ${error.message}`);
      }
    }
    return undefined;
  }
}
