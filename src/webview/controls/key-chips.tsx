import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { FieldName } from '../../analysis';
import type { Params } from '../../protocol';
import { pickKey } from '../commands';
import { attempt } from '../store';
import { IconButton } from './buttons';

interface Props {
  readonly label: string;
  readonly keys: readonly FieldName[];
  /** Fields that cannot be added, besides `keys`. */
  readonly taken?: readonly FieldName[];
  readonly onChange: (keys: FieldName[]) => void;
  /** The rows that will be asked for once the keys have changed. */
  readonly pageWith?: (keys: FieldName[]) => Params<'rows'>;
}

const MOVES: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

/** An ordered list of fields, to which the user adds, and which they reorder by drag or by key. */
export function KeyChips({ label, keys, taken = [], onChange, pageWith }: Props): JSX.Element {
  const dragged = useRef<FieldName | null>(null);
  const without = (key: FieldName): FieldName[] => keys.filter((other) => other !== key);
  const move = (key: FieldName, index: number): void =>
    onChange(without(key).toSpliced(Math.max(0, index), 0, key));

  /** Past the last key, it adds one. */
  const replace = async (at: number): Promise<void> => {
    const regroup = pageWith && { page: pageWith(keys.toSpliced(at, 1, 'name')), at };
    const key = await pickKey(label, [...keys, ...taken], regroup);
    if (key) onChange(keys.toSpliced(at, 1, key));
  };
  const onKeyDown = (event: KeyboardEvent, key: FieldName, index: number): void => {
    if (event.key === 'Delete' || event.key === 'Backspace') return onChange(without(key));
    if (!event.shiftKey || !(event.key in MOVES)) return;
    move(key, index + MOVES[event.key]);
    // An element that is moved in the page loses the focus.
    const button = event.target as HTMLElement;
    queueMicrotask(() => button.focus());
  };

  return (
    <div class="chips" role="group" aria-label={label}>
      <span class="dim">{label}</span>
      {keys.map((key, index) => (
        <span
          key={key}
          class="chip"
          draggable
          onDragStart={() => (dragged.current = key)}
          onDragEnd={() => (dragged.current = null)}
          onDragOver={(event) => dragged.current && event.preventDefault()}
          onDrop={() => dragged.current && move(dragged.current, index)}
          onKeyDown={(event) => onKeyDown(event, key, index)}
        >
          <button
            class="key"
            title="Click to change. Drag, or press Shift+Left or Shift+Right, to reorder."
            onClick={() => attempt(replace(index))}
          >
            {key}
          </button>
          <IconButton icon="close" label={`Remove ${key}`} run={() => onChange(without(key))} />
        </span>
      ))}
      <IconButton
        icon="add"
        label={`${label}: Add a Field`}
        run={() => attempt(replace(keys.length))}
      />
    </div>
  );
}
