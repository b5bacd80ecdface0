// The part of elfy that headers.ts uses. The package has no types of its own.
declare module 'elfy' {
  export interface Header {
    class: '32' | '64';
    endian: 'lsb' | 'msb';
    type: string | undefined;
    machine: string | undefined;
    phoff: number;
    shoff: number;
    phentsize: number;
    phnum: number;
    shentsize: number;
    shnum: number;
    shstrndx: number;
  }

  export interface Program {
    type: string | undefined;
    offset: number;
    filesz: number;
    memsz: number;
    flags: Partial<Record<string, true>>;
    align: number;
  }

  export interface Section {
    name: number;
    type: string | number;
    flags: Partial<Record<string, true>>;
    off: number;
    size: number;
    link: number;
    info: number;
  }

  export class Parser {
    endian: 'le' | 'be';
    readUInt16(bytes: Uint8Array, offset: number): number;
    readUInt32(bytes: Uint8Array, offset: number): number;
    parseHeader(bytes: Uint8Array): Header;
    parseProgram(entry: Uint8Array, header: Header, file: number[]): Program;
    parseSection(entry: Uint8Array, header: Header, file: number[]): Section;
  }
}
