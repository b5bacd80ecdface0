import { fileName, type Notice } from '../../binary';
import type { SymbolTable } from '../../symbols';
import { cached, category, namedColumn, type CategoryColumn } from '../../table';
import { inputAt } from './link';
import {
  COMPONENT_SOURCES,
  From,
  type Components,
  type Labels,
  type LinkRecord,
  type Origin,
} from './model';
import { sourceFileOf, type Sources } from './source';
import { Votes } from './votes';

/** With the component of each input or unit; 0 where it has none of its own. */
type Named<T> = T & { readonly components: Uint32Array };

export class FoundComponents implements Components {
  readonly component: CategoryColumn;
  readonly componentFrom: CategoryColumn;
  readonly library: CategoryColumn;
  readonly object: CategoryColumn;
  private readonly ofInputs: Record<'library' | 'object', CategoryColumn>;
  private inputWitnesses: Map<number, number> | undefined;
  private unitWitnesses: Map<number, number> | undefined;
  private unitOfPath: Map<string, number> | undefined;

  constructor(
    private readonly table: SymbolTable,
    private readonly labels: Labels,
    private readonly record: Named<LinkRecord>,
    private readonly sources: Named<Sources>,
    readonly notices: readonly Notice[],
  ) {
    const { inputs, inputOfRow } = record;
    const ofInputs = (field: 'library' | 'object'): CategoryColumn =>
      namedColumn(
        inputs.length,
        inputs.map((input) => fileName(input[field])),
        (index) => index,
      );
    const ofRows = (column: CategoryColumn): CategoryColumn => ({
      ...column,
      ids: inputs.length > 1 ? inputOfRow.map((input) => column.ids[input]) : inputOfRow,
    });
    this.ofInputs = { library: ofInputs('library'), object: ofInputs('object') };
    this.component = category(
      labels.component,
      labels.names.texts.map((name) => name || null),
    );
    this.componentFrom = category(new Uint32Array(labels.from), COMPONENT_SOURCES);
    this.library = ofRows(this.ofInputs.library);
    this.object = ofRows(this.ofInputs.object);
  }

  originAt(section: number, offset: number, size: number): Origin | undefined {
    const { ranges } = this.record;
    return ranges && this.originOfInput(inputAt(ranges, section, offset, size));
  }

  originOfMember(member: number): Origin | undefined {
    return this.table.binary.format === 'archive' ? this.originOfInput(member) : undefined;
  }

  originOfUnit(path: string): Origin | undefined {
    const { units, unitOfRow, components } = this.sources;
    this.unitOfPath ??= new Map(units.map((unit, index) => [sourceFileOf(unit), index]));
    const unit = this.unitOfPath.get(path);
    if (!unit) return undefined;
    const row = (this.unitWitnesses ??= this.witnessesOf(unitOfRow)).get(unit);
    const input = row === undefined ? 0 : this.record.inputOfRow[row];
    // A Rust unit is its crate's, however many of another's generics it holds.
    if (row === undefined || units[unit].path !== path)
      return this.origin(input, components[unit], From.Source);
    return this.originLike(row, input, From.Source);
  }

  private originOfInput(input: number): Origin | undefined {
    const { components, inputOfRow } = this.record;
    if (input === 0) return undefined;
    const row = components[input]
      ? undefined
      : (this.inputWitnesses ??= this.witnessesOf(inputOfRow)).get(input);
    return row === undefined
      ? this.origin(input, components[input], From.Link)
      : this.originLike(row, input, From.Link);
  }

  /** Bytes with no name have the component of a named row by the evidence that ties them to it. */
  private originLike(row: number, input: number, tie: From): Origin {
    const { component, from } = this.labels;
    return this.origin(input, component[row], from[row] === From.Name ? tie : from[row]);
  }

  private origin(input: number, component: number, from: From): Origin {
    return {
      component,
      componentFrom: component === 0 ? From.Nowhere : from,
      library: this.ofInputs.library.ids[input],
      object: this.ofInputs.object.ids[input],
    };
  }

  /** For each group of rows, a row of the component that has most of its bytes. */
  private witnessesOf(groupOfRow: Uint32Array): Map<number, number> {
    const { counted } = this.table.sizes;
    const { component, names } = this.labels;
    const std = names.texts.indexOf('std');
    const votes = new Map<number, Votes>();
    const rows = new Map<number, number>();
    for (let row = 0; row < groupOfRow.length; row++) {
      if (groupOfRow[row] === 0 || component[row] === 0) continue;
      const vote = cached(votes, groupOfRow[row], () => new Votes());
      // Templates of the standard library are in everyone's objects.
      vote.add(component[row], component[row] === std ? 0 : counted[row]);
      if (vote.winner === component[row]) rows.set(groupOfRow[row], row);
    }
    return rows;
  }
}
