// __eh_frame and the exception tables are as in ELF, so its readers serve.

import { viewOf } from '../../io/bytes';
import { ExceptionTables } from '../elf/exceptions';
import { claimFrames } from '../elf/frames';
import type { ElfImage } from '../elf/image';
import type { MachoImage, PlacedSection } from './image';
import { readRelocations } from './relocations';

/** All that those readers ask of a file. */
type FrameSource = Pick<
  ElfImage,
  'out' | 'isObject' | 'word' | 'pointees' | 'contents' | 'addressOf' | 'placeOfCode' | 'spend'
> & {
  readonly elf: Pick<ElfImage['elf'], 'little'>;
};

export class Frames {
  private readonly image: ElfImage;
  private readonly tables: ExceptionTables;
  private readonly views = new Map<number, DataView>();

  constructor(private readonly macho: MachoImage) {
    const { file } = macho;
    const source: FrameSource = {
      out: macho.out,
      // The sections of an object have addresses too.
      isObject: false,
      word: macho.word,
      elf: file,
      pointees: new Map(),
      contents: (index) => this.contents(index),
      addressOf: (address) => Number(address - file.base),
      placeOfCode: (address) => macho.placeOf(address),
      spend: (bytes) => macho.budget.spend(bytes),
    };
    this.image = source as ElfImage;
    this.tables = new ExceptionTables(this.image);
  }

  claim(section: PlacedSection): void {
    claimFrames(this.image, { ...section, isLoaded: true, info: 0 }, this.tables);
  }

  /** Adds a function's references to the types that it catches. */
  readExceptionTable(place: number, owner: number): void {
    const reader = this.tables.readerAt(place);
    if (reader) this.tables.skipTable(reader, owner);
  }

  private contents(index: number): DataView {
    const { macho, views } = this;
    const section: PlacedSection | undefined =
      macho.sections[index - macho.subject.image.firstSection];
    if (!section?.inFile) return viewOf(new Uint8Array(0));
    if (!views.has(index)) {
      macho.budget.spend(section.size);
      const { bytes } = macho.file.fields(section.offset, section.size, `section ${section.name}`);
      views.set(index, macho.isObject ? this.relocated(section, bytes) : viewOf(bytes));
    }
    return views.get(index)!;
  }

  /** An object may leave the distance to a function for the linker to fill in. */
  private relocated(section: PlacedSection, bytes: Uint8Array): DataView {
    const { macho } = this;
    const { little } = macho.file;
    const view = viewOf(Uint8Array.from(bytes));
    readRelocations(macho, section, (offset, target, _, size) => {
      const home: PlacedSection | undefined =
        macho.sections[macho.out.places.sectionAt(target) - macho.subject.image.firstSection];
      const distance = home ? home.address + target - home.place - section.address - offset : 0;
      if (home === section) return section.place + offset;
      if (size === 8 && offset + 8 <= bytes.length)
        view.setBigInt64(offset, BigInt(distance), little);
      else view.setInt32(offset, distance, little);
      return section.place + offset;
    });
    return view;
  }
}
