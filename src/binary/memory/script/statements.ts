// Reads from a GNU linker script its regions, and which output section goes to which. The rest is stepped over.

import { BinaryError, type FileAccess } from '../../io/source';
import { checkLimit } from '../../limits';
import type { Binary } from '../../model';
import {
  REGION_NAME,
  SYMBOL,
  type Scope,
  type Value,
  operate,
  readExpression,
} from './expressions';
import { ScriptFiles } from './files';
import { Scanner } from './scanner';

export interface StatedRegion {
  readonly name: string;
  readonly origin: number;
  readonly length: number;
  /** Such as `rx` or `rw!x`; may be empty. */
  readonly attributes: string;
}

export interface LinkerScript {
  readonly regions: readonly StatedRegion[];
  /** By output section, the names of the regions after `>` and `AT>`. */
  readonly placements: ReadonlyMap<string, { readonly run?: string; readonly load?: string }>;
  /** What it assigns, where that is known without linking. */
  readonly symbols: ReadonlyMap<string, Value>;
  /** The included files that were not found. */
  readonly missing: readonly string[];
}

type Block = 'top' | 'MEMORY' | 'SECTIONS';

export const MOST_REGIONS = 1000;
const DEEPEST_INCLUDE = 10;
const STATEMENT_NAME = /\/DISCARD\/|[\w.$]+(?:-[\w.$]+)*/y;
const FILE_NAME = /[^\s;{}]+/y;
const ASSIGNMENT = /(?:[-+*/&|^]|<<|>>)?=/y;
const WRAPPERS = ['PROVIDE', 'PROVIDE_HIDDEN', 'HIDDEN'];

/** `linked` has the symbols' values in the binary, which is how those of `--defsym` are known. */
export function readLinkerScript(
  files: FileAccess,
  path: string,
  binary: Pick<Binary, 'path' | 'options'>,
  linked: ReadonlyMap<string, number>,
): LinkerScript {
  const pass = (earlier?: ScriptReader): ScriptReader => {
    const texts = new ScriptFiles(files, path, binary.path, binary.options.confineTo);
    const text = texts.read(path);
    if (text === undefined) throw new BinaryError('unreadable', 'no such file');
    const reader = new ScriptReader(texts, linked, earlier);
    reader.readBlock(new Scanner(text, files.baseName(path)), 'top', path, 0, '');
    return reader;
  };
  // A region may use what is assigned further down.
  let reader = pass();
  if (reader.unknown) reader = pass(reader);
  if (reader.unknown) throw reader.unknown;
  const { regions, placements, symbols, missing } = reader;
  for (const placement of placements.values()) {
    placement.run &&= reader.region(placement.run)?.name;
    placement.load &&= reader.region(placement.load)?.name;
  }
  return { regions: [...regions.values()], placements, symbols, missing };
}

class ScriptReader implements Scope {
  readonly regions = new Map<string, StatedRegion>();
  readonly placements = new Map<string, { run?: string; load?: string }>();
  readonly missing: string[] = [];
  /** About the first region whose place could not be worked out. */
  unknown: BinaryError | undefined;
  private readonly aliases = new Map<string, string>();
  readonly symbols = new Map<string, Value>();

  constructor(
    private readonly files: ScriptFiles,
    private readonly linked: ReadonlyMap<string, number>,
    private readonly earlier: ScriptReader | undefined,
  ) {}

  symbol(name: string): Value {
    const linked = this.linked.get(name);
    const fallback = linked === undefined ? this.earlier?.symbols.get(name) : BigInt(linked);
    return this.symbols.get(name) ?? fallback;
  }

  isDefined(name: string): boolean {
    return this.symbols.has(name) || this.linked.has(name);
  }

  region(name: string): StatedRegion | undefined {
    return this.regions.get(this.aliases.get(name) ?? name) ?? this.earlier?.region(name);
  }

  /** `end` is the character that closes the block, or '' for the end of the file. */
  readBlock(scanner: Scanner, block: Block, path: string, depth: number, end: string): void {
    while (scanner.peek() !== end) {
      if (scanner.peek() === '') throw scanner.fault(`${block} does not end`);
      const name = scanner.word(STATEMENT_NAME);
      if (name === undefined) scanner.skip();
      else if (name === 'INCLUDE') this.readInclude(scanner, block, path, depth);
      else if (block === 'top' && (name === 'MEMORY' || name === 'SECTIONS')) {
        scanner.expect('{');
        this.readBlock(scanner, name, path, depth, '}');
        scanner.expect('}');
      } else this.readStatement(scanner, block, name);
    }
  }

  private readStatement(scanner: Scanner, block: Block, name: string): void {
    if (this.readAssignment(scanner, name, false)) return;
    if (block === 'MEMORY') return this.readRegion(scanner, name);
    if (WRAPPERS.includes(name)) {
      scanner.expect('(');
      this.readAssignment(scanner, scanner.word(STATEMENT_NAME) ?? '', name !== 'HIDDEN');
      scanner.skipRest('(', ')');
    } else if (name === 'REGION_ALIAS') {
      scanner.expect('(');
      const alias = scanner.word(REGION_NAME) ?? '';
      scanner.expect(',');
      const target = scanner.word(REGION_NAME) ?? '';
      this.aliases.set(alias, this.aliases.get(target) ?? target);
      scanner.expect(')');
    } else if (block === 'SECTIONS' && name !== 'ASSERT' && name !== 'ENTRY') {
      this.readOutputSection(scanner, name);
    }
  }

  private readInclude(scanner: Scanner, block: Block, from: string, depth: number): void {
    const name = scanner.word(FILE_NAME);
    if (name === undefined) throw scanner.fault('expected the name of a file');
    checkLimit(depth + 1, DEEPEST_INCLUDE, 'levels of INCLUDE');
    const file = this.files.include(name, from);
    if (file) this.readBlock(new Scanner(file.text, name), block, file.path, depth + 1, '');
    else this.missing.push(name);
  }

  /** assignment := symbol [operator] "=" expression */
  private readAssignment(scanner: Scanner, name: string, isDefault: boolean): boolean {
    const operator = scanner.take(ASSIGNMENT)?.slice(0, -1);
    if (operator === undefined) return false;
    const value = readExpression(scanner, this);
    if (name !== '.' && !(isDefault && this.isDefined(name))) {
      this.symbols.set(name, operator ? operate(operator, this.symbol(name), value) : value);
    }
    return true;
  }

  /** region := name ["(" attributes ")"] ":" ORIGIN "=" expression [","] LENGTH "=" expression */
  private readRegion(scanner: Scanner, name: string): void {
    let attributes = '';
    if (scanner.accept('(')) {
      for (let more; (more = scanner.take(/[a-z!]+/iy));) attributes += more.toLowerCase();
      scanner.expect(')');
    }
    scanner.expect(':');
    const [origin, length] = [
      ['ORIGIN', 'org', 'o'],
      ['LENGTH', 'len', 'l'],
    ].map((spellings) => {
      if (!spellings.includes(scanner.take(SYMBOL) ?? '')) {
        throw scanner.fault(`expected ${spellings[0]}`);
      }
      scanner.expect('=');
      const value = readExpression(scanner, this);
      scanner.accept(',');
      return value;
    });
    if (origin === undefined || length === undefined) {
      const what = origin === undefined ? 'origin' : 'length';
      this.unknown ??= scanner.fault(`the ${what} of ${name} cannot be worked out`);
      return;
    }
    this.regions.set(name, { name, origin: Number(origin), length: Number(length), attributes });
    checkLimit(this.regions.size, MOST_REGIONS, 'regions');
  }

  /** section := name ... ":" ... "{" ... "}" [">" region] ["AT" ">" region] (":" header)* ["=" fill] */
  private readOutputSection(scanner: Scanner, name: string): void {
    while (scanner.peek() !== '{') {
      if (['', '}', ';'].includes(scanner.peek())) return;
      scanner.skip();
    }
    scanner.skip();
    const run = scanner.accept('>') ? scanner.word(REGION_NAME) : undefined;
    const isLoaded = scanner.take(/AT\b/y) && scanner.accept('>');
    const load = isLoaded ? scanner.word(REGION_NAME) : undefined;
    while (scanner.accept(':')) scanner.word(REGION_NAME);
    if (scanner.accept('=')) readExpression(scanner, this);
    this.placements.set(name, { run, load });
  }
}
