import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { indentSignature } from '../../demangle';
import type { Details } from '../../protocol';
import { LEGACY_NAMES_NOTE } from '../../symbols';
import { fileName, formatCount, printable } from '../../text';
import { runCommand } from '../commands';
import { IconButton, LinkButton } from '../controls/buttons';
import { call } from '../host';
import { Swatch } from '../part-colors';
import { attempt } from '../store';
import { characterWidth } from '../text/font';
import { formatSize, sentence } from '../text/labels';
import { useQuery } from '../use-query';
import { currentBaseline, currentTable, follow } from '../view';
import { Actions } from './actions';
import { breakable, Fact, FieldFacts } from './facts';
import { LinkFacts } from './links';

/** From this width the fields stand beside the signature, where a long one cannot push them away. */
const SPLIT_WIDTH = 700;

export function SymbolDetails({
  row,
  details,
  width,
}: {
  row: number;
  details: Details;
  width: number;
}): JSX.Element {
  const { values, label, failure, instantiation, isAmbiguous } = details;
  const text = label === null ? (values.demangled ?? '') : `(${label})`;
  const isSplit = width >= SPLIT_WIDTH;
  const columns = Math.max(
    40,
    Math.floor((isSplit ? 0.44 * width : width - 70) / characterWidth()),
  );
  const signature = useMemo(() => indentSignature(printable(text), columns), [text, columns]);
  const name = printable(values.name ?? '');
  const warnings = [
    failure &&
      sentence(`does not demangle: expected ${failure.expected} at offset ${failure.offset}`),
    values.sizeDoubtful &&
      'The size is the distance to the next symbol. Much of it may be nameless data that follows.',
    isAmbiguous && LEGACY_NAMES_NOTE,
  ];
  return (
    <div class={isSplit ? 'split' : undefined}>
      <Actions>
        {label === null && (
          <IconButton icon="go-to-file" label="Go to Source" run={() => runCommand('goToSource')} />
        )}
      </Actions>
      <div class="what">
        <pre class="signature">{breakable(signature)}</pre>
        {warnings.map((warning) => warning && <p class="failure">{warning}</p>)}
        <Parts details={details} />
      </div>
      <dl>
        {instantiation && (
          <Fact title="Instantiation">
            <code>{printable(instantiation)}</code>
          </Fact>
        )}
        <FieldFacts values={values} />
        {label === null && (
          <>
            {values.defined !== false && <Source row={row} />}
            <LinkFacts key={row} subject={{ row }} />
            <Fact title="Raw name" wide>
              <code>{name}</code>
              <IconButton
                icon="copy"
                label="Copy Raw Name"
                run={() => attempt(call('copy', { text: name }))}
              />
            </Fact>
            <Aliases details={details} />
          </>
        )}
      </dl>
    </div>
  );
}

function Source({ row }: { row: number }): JSX.Element | null {
  const { last, current } = useQuery('source', { ...currentTable(), row });
  const place = current && last?.answer;
  if (!place || !place.found) return null;
  const label = printable(fileName(place.file)) + (place.line === null ? '' : `:${place.line}`);
  return (
    <Fact title="Source">
      <span title={printable(place.file)}>
        <LinkButton label={label} run={() => runCommand('goToSource')} />
      </span>
      {place.inferred && ' (a guess)'}
    </Fact>
  );
}

function Parts({ details: { parts, partCount } }: { details: Details }): JSX.Element | null {
  if (partCount === 0) return null;
  return (
    <ul class="parts" aria-label="Parts">
      {parts.map(({ part, section, size, text }) => (
        <li>
          <span class="numeric">{formatSize(size, currentBaseline() !== null)}</span>
          <span>
            <Swatch part={part} />
            {part}
          </span>
          {text === null ? (
            <span class="dim">{printable(section ?? '')}</span>
          ) : (
            <code>{printable(text)}</code>
          )}
        </li>
      ))}
      {partCount > parts.length && (
        <li class="dim more">and {formatCount(partCount - parts.length)} smaller</li>
      )}
    </ul>
  );
}

function Aliases({ details: { aliases, aliasCount } }: { details: Details }): JSX.Element | null {
  if (aliasCount === 0) return null;
  return (
    <Fact title="Aliases" wide>
      <ul class="aliases">
        {aliases.map(({ row, demangled, counted }) => (
          <li>
            <LinkButton label={printable(demangled)} run={() => follow(row)} />
            {counted > 0 && <span class="dim"> carries the bytes</span>}
          </li>
        ))}
        {aliasCount > aliases.length && (
          <li class="dim">and {formatCount(aliasCount - aliases.length)} more</li>
        )}
      </ul>
    </Fact>
  );
}
