import { isDamage } from '../io/bytes';
import { BinaryError } from '../io/source';
import { formatNumber } from '../io/text';
import { LIMITS, checkLimit } from '../limits';
import type {
  Binary,
  DebugImage,
  Format,
  Notice,
  OpenOptions,
  Section,
  StoredImage,
} from '../model';
import { SymbolColumns } from './columns';

/** One damaged archive would otherwise give a warning for each of its members. */
const MOST_WARNINGS = 5;

/** A list of texts, in which entry 0 is ''. */
export class TextList {
  readonly texts = [''];
  private readonly indexes = new Map([['', 0]]);

  indexOf(text: string): number {
    let index = this.indexes.get(text);
    if (index === undefined) this.indexes.set(text, (index = this.add(text)));
    return index;
  }

  /** A new entry, even for a text that is there already. */
  add(text: string): number {
    if (text === '') return 0;
    checkLimit(this.texts.length, LIMITS.labels, 'versions or source files');
    return this.texts.push(text) - 1;
  }
}

/** Collects what the readers find. All members of an archive write into the same one. */
export class BinaryBuilder {
  readonly symbols = new SymbolColumns();
  readonly sections: Section[] = [];
  readonly versions = new TextList();
  readonly sourceFiles = new TextList();
  readonly members = [''];
  readonly debugImages: DebugImage[] = [];
  readonly images: StoredImage[] = [];
  architectures: string[] = [];
  architecture: string | null = null;
  otherSliceBytes = 0;
  wordBytes = 8;
  isLinked = false;
  debugFile: string | null = null;
  /** The member that is being read; 0 outside one. */
  member = 0;

  private notices: Notice[] = [];
  private readonly damage: string[] = [];
  /** The warnings beyond those that are kept. */
  private moreDamage = 0;
  private failures = 0;
  private commonSection = -1;

  addSection(section: Omit<Section, 'member'>): number {
    checkLimit(this.sections.length + 1, LIMITS.sections, 'sections');
    const { name, address, size, fileOffset, fileBytes, memoryBytes, executable, writable } =
      section;
    const { member } = this;
    const added = {
      name,
      address,
      size,
      fileOffset,
      fileBytes,
      memoryBytes,
      executable,
      writable,
      member,
    };
    return this.sections.push(added) - 1;
  }

  updateSection(index: number, change: Partial<Section>): void {
    this.sections[index] = { ...this.sections[index], ...change };
  }

  /** A common symbol has no place until it is linked, so it gets one in a made-up section. */
  defineCommon(row: number, size: number, symbols = this.symbols): void {
    const last: Section | undefined = this.sections[this.commonSection];
    if (last?.member !== this.member) this.commonSection = this.addSection(NO_COMMONS);
    const offset = this.sections[this.commonSection].size;
    const end = Math.min(offset + size, LARGEST_SECTION);
    this.updateSection(this.commonSection, { size: end, memoryBytes: end });
    symbols.define(row, this.commonSection, offset);
    symbols.setSize(row, size);
  }

  /** Reads one member. If `read` throws, nothing of the member stays. */
  async inMember<T>(name: string, read: () => T | Promise<T>): Promise<T> {
    checkLimit(this.members.length, LIMITS.members, 'members');
    const rows = this.symbols.count;
    const lists = [this.sections, this.members, this.debugImages, this.images, this.damage];
    const lengths = lists.map((list) => list.length);
    const { member: outer, moreDamage } = this;
    this.member = this.members.push(outer === 0 ? name : `${this.members[outer]}/${name}`) - 1;
    try {
      const result = await read();
      for (let row = rows; row < this.symbols.count; row++)
        this.symbols.member[row] ||= this.member;
      return result;
    } catch (error) {
      this.symbols.truncate(rows);
      lists.forEach((list, i) => (list.length = lengths[i]));
      this.moreDamage = moreDamage;
      this.commonSection = -1;
      throw error;
    } finally {
      this.member = outer;
    }
  }

  /** Advice about the file as a whole, which one member has no business giving. */
  notice(code: Notice['code'], message: string, incomplete = false): void {
    if (this.member === 0) this.notices.push({ code, message, ...(incomplete && { incomplete }) });
  }

  /** Takes back the notices of one kind, for a later reading has made up for what they say. */
  withdraw(code: Notice['code']): void {
    this.notices = this.notices.filter((notice) => notice.code !== code);
  }

  /** Records damage, if any, that leaves the rest readable. It is worded like an error. */
  warn(cause: string | undefined): void {
    if (cause === undefined) return;
    const text = this.member === 0 ? cause : `${cause} (in ${this.members[this.member]})`;
    if (this.damage.length === MOST_WARNINGS) this.moreDamage++;
    else if (!this.damage.includes(text)) this.damage.push(text);
  }

  /** Counts a member or table that cannot be read, and gives up on a file that is full of them. */
  countFailure({ message }: BinaryError): void {
    const things = `members or tables cannot be read; the last is ${message}`;
    checkLimit(++this.failures, LIMITS.failures, things);
  }

  /** Turns a caught error into a warning if it is damage, and else throws it again. */
  forgive(error: unknown): void {
    if (!isDamage(error)) throw error;
    this.countFailure(error);
    this.warn(error.message);
  }

  /** Runs the reading of one table, and turns damage to it into a warning. */
  tolerate<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.forgive(error);
      return undefined;
    }
  }

  finish(
    path: string,
    options: OpenOptions,
    format: Format,
    description: string,
    fileSize: number,
  ): Binary {
    if (this.symbols.count === 0 && this.damage.length > 0) {
      throw new BinaryError('damaged', this.damage[0]);
    }
    return {
      path,
      options,
      images: this.images,
      format,
      description,
      fileSize,
      otherSliceBytes: this.otherSliceBytes,
      wordBytes: this.wordBytes,
      isLinked: this.isLinked,
      architectures: this.architectures,
      architecture: this.architecture,
      sections: this.sections,
      symbols: this.symbols.finish(),
      versions: this.versions.texts,
      members: this.members,
      sourceFiles: this.sourceFiles.texts,
      notices: [...this.warnings(), ...this.notices],
      debugFile: this.debugFile,
      debugImages: this.debugImages,
    };
  }

  private warnings(): Notice[] {
    const messages = this.damage.map(
      (cause) => `The file is ${cause}. What could be read is shown.`,
    );
    if (this.moreDamage > 0) {
      const places = this.moreDamage === 1 ? 'place' : 'places';
      messages.push(`The file is damaged in ${formatNumber(this.moreDamage)} more ${places}.`);
    }
    return messages.map((message) => ({ code: 'damaged', message, incomplete: true }));
  }
}

/** Sums of sizes stay exact in a double. No real section comes near. */
export const LARGEST_SECTION = 2 ** 48;

const NO_COMMONS = {
  name: '*COM*',
  address: 0n,
  size: 0,
  fileOffset: 0,
  fileBytes: 0,
  memoryBytes: 0,
  executable: false,
  writable: true,
};
