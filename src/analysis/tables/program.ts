import {
  BinaryError,
  readAnatomy,
  readImports,
  type Anatomy,
  type Binary,
  type Notice,
} from '../../binary';
import { SymbolTable, type WithFiles } from '../../symbols';
import { findComponents } from '../components';
import { ReferenceGraph } from '../graph';
import { findParts } from '../parts';
import { findMemory } from '../regions';
import { CATALOG, needsOf, type Findings, type Need } from './fields';

/** A binary's symbols, with all that can be worked out about them. Each finding comes on request. */
export class Program extends SymbolTable {
  /** Set it before the parts are found, if they are to be compared with another build's. */
  willBeCompared = false;
  /** Likewise, if names and debug data need no owners. That is quicker. */
  onlyShipped = false;
  /** Likewise, if the parts are only added up by owner or component. */
  onlyTotals = false;
  private readonly findings: Partial<Findings> = {};
  private dissected: Anatomy | undefined;

  private readonly finders: { [N in Need]: () => Promise<Findings[N]> } = {
    parts: async () =>
      findParts(this, await this.dissect(), {
        fingerprints: this.willBeCompared,
        onlyTotals: this.onlyTotals,
      }),
    components: () => findComponents(this, () => this.dissect()),
    imports: () => this.withFiles((files) => readImports(this.binary, files)),
    memory: () => findMemory(this),
    graph: async () => {
      const parts = await this.find('parts');
      return ReferenceGraph.of(this, this.anatomy, parts, this.monitor);
    },
  };

  constructor(binary: Binary, withFiles: WithFiles) {
    super(binary, withFiles, CATALOG);
  }

  private async dissect(): Promise<Anatomy> {
    const progress = (fraction: number | null): void =>
      this.monitor('Counting every byte', fraction);
    return (this.dissected ??= await this.withFiles((files) =>
      readAnatomy(this.binary, files, progress, this),
    ));
  }

  /** There once the parts are. */
  get anatomy(): Anatomy {
    this.found('parts');
    return this.dissected!;
  }

  /** What the findings so far lack, and why. */
  get notices(): Notice[] {
    const { components, memory } = this.findings;
    const all = [this.dissected, components, memory].flatMap((it) => it?.notices ?? []);
    const warning = this.findings.graph?.warning;
    if (warning) all.push({ code: 'owners', message: warning });
    return all.filter(({ message }, i) => all.findIndex((it) => it.message === message) === i);
  }

  async find<N extends Need>(need: N): Promise<Findings[N]> {
    if (!this.hasFound(need) && this.replaced) {
      throw new BinaryError(
        'changing',
        'the previous build was overwritten before that was worked out',
      );
    }
    return (this.findings[need] ??= await this.finders[need]()) as Findings[N];
  }

  hasFound(need: Need): boolean {
    return this.findings[need] !== undefined;
  }

  found<N extends Need>(need: N): Findings[N] {
    if (!this.hasFound(need)) throw new Error(`The file's ${need} must be worked out first.`);
    return this.findings[need] as Findings[N];
  }

  override isLoaded(field: string): boolean {
    return super.isLoaded(field) && needsOf(field).every((need) => this.hasFound(need));
  }

  override async load(fields: readonly string[]): Promise<void> {
    await super.load(fields);
    for (const need of fields.flatMap(needsOf)) await this.find(need);
  }

  /** A baseline's references are of no more use. */
  override release(): void {
    super.release();
    delete this.findings.graph;
  }
}
