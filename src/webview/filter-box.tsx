import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Completion, FilterProblem } from '../protocol';
import { printable } from '../text';
import { Icon, IconButton } from './controls/buttons';
import { focusMain } from './controls/focus';
import { state } from './store';
import { sentence } from './text/labels';
import { useQuery } from './use-query';
import { currentTable, setFilter } from './view';

const MAX_SUGGESTIONS = 50;

export function FilterBox(props: { problems: readonly FilterProblem[] }): JSX.Element {
  const { filter } = state;
  const input = useRef<HTMLInputElement>(null);
  const marks = useRef<HTMLDivElement>(null);
  /** Where completions are wanted, or null while the list is closed. */
  const [cursor, setCursor] = useState<number | null>(null);
  const [active, setActive] = useState(-1);

  const params = cursor === null ? null : { ...currentTable(), filter, cursor };
  const { last, current } = useQuery('complete', params);
  const suggestions = (params && last?.answer.slice(0, MAX_SUGGESTIONS)) ?? [];
  const isOpen = suggestions.length > 0;
  // A term that is being completed is not wrong yet.
  const problems = isOpen ? [] : props.problems;

  const suggestAt = (offset: number | null): void => {
    setCursor(offset);
    setActive(-1);
  };

  const clear = (): void => {
    suggestAt(null);
    setFilter('');
  };

  const accept = ({ start, end, text }: Completion): void => {
    if (!current || !input.current) return;
    input.current.setRangeText(text, start, end, 'end');
    setFilter(input.current.value);
    // After a field's name come its values.
    suggestAt(/[:<>=]$/.test(text) ? start + text.length : null);
  };

  const keys: Record<string, (() => void) | false> = {
    ArrowDown: isOpen ? () => setActive((active + 1) % suggestions.length) : focusMain,
    ArrowUp: isOpen && (() => setActive((active <= 0 ? suggestions.length : active) - 1)),
    Tab: isOpen && (() => accept(suggestions[active] ?? suggestions[0])),
    Enter: suggestions[active] ? () => accept(suggestions[active]) : focusMain,
    Escape: isOpen ? () => suggestAt(null) : state.slow.length === 0 && clear,
    'Ctrl+ ': () => suggestAt(input.current?.selectionStart ?? 0),
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (['ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(event.key)) suggestAt(null);
    const action = keys[event.ctrlKey ? `Ctrl+${event.key}` : event.key];
    if (!action || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };

  // Reading the scroll position lays the whole page out.
  const alignMarks = (): void => {
    if (problems.length > 0) marks.current?.scrollTo(input.current?.scrollLeft ?? 0, 0);
  };
  useLayoutEffect(alignMarks, [problems]);
  useLayoutEffect(() => {
    document.getElementById(`suggestion-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [active]);

  const reasons = problems.map(({ reason }) => sentence(reason)).join(' ');
  return (
    <div class={problems.length > 0 ? 'filter invalid' : 'filter'}>
      <span title={reasons}>
        <Icon name={problems.length > 0 ? 'warning' : 'filter'} />
      </span>
      <div class="field">
        <div class="marks" ref={marks} aria-hidden="true">
          {markProblems(filter, problems)}
        </div>
        <input
          ref={input}
          value={filter}
          placeholder={`Filter: text, /regex/, kind:function, size>4k, ${state.status?.file?.hasRust ? '-crate:std' : '-part:data'}`}
          spellcheck={false}
          autocomplete="off"
          role="combobox"
          aria-label="Filter"
          aria-autocomplete="list"
          aria-expanded={isOpen}
          aria-controls={isOpen ? 'suggestions' : undefined}
          aria-activedescendant={suggestions[active] && `suggestion-${active}`}
          aria-invalid={problems.length > 0}
          aria-describedby={reasons ? 'filter-problems' : undefined}
          onInput={({ currentTarget: { value, selectionStart } }) => {
            setFilter(value);
            suggestAt(/\S$/.test(value.slice(0, selectionStart ?? 0)) ? selectionStart : null);
          }}
          onKeyDown={onKeyDown}
          onScroll={alignMarks}
          onClick={() => suggestAt(null)}
          onBlur={() => suggestAt(null)}
        />
      </div>
      {filter && <IconButton icon="close" label="Clear Filter" run={clear} />}
      {isOpen && <Suggestions items={suggestions} active={active} accept={accept} />}
      {reasons && (
        <div id="filter-problems" class="problems" role="alert">
          {reasons} {problems.length > 1 ? 'These terms are' : 'The term is'} ignored.
        </div>
      )}
    </div>
  );
}

function Suggestions(props: {
  items: readonly Completion[];
  active: number;
  accept: (item: Completion) => void;
}): JSX.Element {
  return (
    <ul
      id="suggestions"
      role="listbox"
      aria-label="Suggestions"
      onMouseDown={(event) => event.preventDefault()}
    >
      {props.items.map((item, index) => (
        <li
          id={`suggestion-${index}`}
          role="option"
          aria-selected={index === props.active}
          onClick={() => props.accept(item)}
        >
          <span class="label">{printable(item.label)}</span>
          <span class="dim">{printable(item.detail)}</span>
        </li>
      ))}
    </ul>
  );
}

/** An unseen copy of the text lies behind the input, and underlines the bad terms. */
function markProblems(text: string, problems: readonly FilterProblem[]): JSX.Element[] {
  return problems.map(({ start, end }, index) => (
    <>
      {text.slice(problems[index - 1]?.end ?? 0, start)}
      <span class="bad">{text.slice(start, end)}</span>
    </>
  ));
}
