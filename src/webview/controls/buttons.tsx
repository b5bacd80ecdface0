import type { JSX } from 'preact';

export function Icon({ name }: { name: string }): JSX.Element {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

export interface Action {
  readonly label: string;
  readonly run: () => void;
}

export function IconButton({ icon, label, run }: Action & { icon: string }): JSX.Element {
  return (
    <button class="tool" title={label} aria-label={label} onClick={run}>
      <Icon name={icon} />
    </button>
  );
}

/** A button whose label gives way to its icon in a narrow panel. */
export function ToolButton(props: Action & { icon: string; hint: string }): JSX.Element {
  return (
    <button class="tool" title={props.hint} aria-label={props.label} onClick={props.run}>
      <Icon name={props.icon} />
      <span class="wide-only">{props.label}</span>
    </button>
  );
}

export function LinkButton({ label, run }: Action): JSX.Element {
  return (
    <button class="link" onClick={run}>
      {label}
    </button>
  );
}

interface SwitchProps<T extends string> {
  readonly label: string;
  readonly options: Readonly<Partial<Record<T, string>>>;
  readonly value: T;
  readonly onChange: (value: T) => void;
}

/** A row of buttons of which one is on. */
export function Switch<T extends string>(props: SwitchProps<T>): JSX.Element {
  return (
    <div class="switch" role="group" aria-label={props.label}>
      {(Object.keys(props.options) as T[]).map((option) => (
        <button
          key={option}
          aria-pressed={option === props.value}
          onClick={() => props.onChange(option)}
        >
          {props.options[option]}
        </button>
      ))}
    </div>
  );
}
