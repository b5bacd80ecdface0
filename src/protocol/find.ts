import type { Definition, FindReport } from '../analysis';

export type { Definition, FindReport };

export interface FindRequests {
  /** `text` is a linker's or loader's messages, or else a name. It needs no open file. */
  findDefinitions(params: {
    text: string;
    folders: readonly string[];
    confineTo?: readonly string[];
  }): FindReport;
  /** Its row in the open file; null if the file no longer has it. */
  rowOfDefinition(params: Pick<Definition, 'member' | 'name' | 'version'>): number | null;
}
