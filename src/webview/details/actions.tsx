import type { ComponentChildren, JSX } from 'preact';
import { formatCount } from '../../text';
import { runCommand } from '../commands';
import { IconButton } from '../controls/buttons';
import { state } from '../store';
import { countLines } from '../table/line-ranges';
import { goBack } from '../view';

export function Actions({ children }: { children?: ComponentChildren }): JSX.Element {
  const count = countLines(state.lines);
  return (
    <div class="tools">
      {count > 1 && <span class="dim">{formatCount(count)} rows selected</span>}
      {state.visited.length > 0 && <IconButton icon="arrow-left" label="Go Back" run={goBack} />}
      <IconButton icon="copy" label="Copy" run={() => runCommand('copySignature')} />
      {children}
    </div>
  );
}
