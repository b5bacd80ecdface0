import '@vscode/codicons/dist/codicon.css';
import '../../media/base.css';
import '../../media/chrome.css';
import '../../media/table.css';
import '../../media/views.css';
import { render } from 'preact';
import type { TableStatus, ToWebview } from '../protocol';
import { App } from './app';
import { runCommand } from './commands';
import { focusFilter, keepFocus } from './controls/focus';
import { onMessage, vscode } from './host';
import { state, update } from './store';
import { cancelSlowQueries } from './use-query';
import { currentBaseline, currentMeasure, select, setBaseline, setFilter, setMode } from './view';

function receive(message: ToWebview): void {
  switch (message.type) {
    case 'status':
      return setStatus(message.status);
    case 'progress':
      return update({ progress: message.progress });
    case 'problem':
      return update({ problem: message.message });
    case 'command':
      return runCommand(message.command);
    case 'showComparison':
      update({ problem: null });
      return setBaseline('file');
    case 'comparisonRestored':
      if (state.status?.file && !currentBaseline()) setBaseline(null);
      return update({ restoring: false });
    case 'reveal':
      if (currentBaseline()) setBaseline(null);
      setMode('table');
      return select({ row: message.row });
    case 'filter':
      if (state.baseline) setBaseline(null);
      setMode('table');
      // Few functions take any RAM.
      if (message.isOfCode && state.measure === 'ram') update({ measure: null });
      return setFilter(message.filter);
  }
}

function setStatus(status: TableStatus): void {
  const previous = state.status;
  update({ status, progress: status.loading ? state.progress : null });
  // Row numbers belong to one reading of the file. The table selects its cursor's row again.
  if (previous?.file && previous.revision !== status.revision) {
    update({ subject: null, revealing: false, visited: [] });
  } else if (previous?.file && !previous.file.census && currentMeasure() !== 'symbols') keepPlace();
  // The previous build is kept in memory only.
  if (state.baseline === 'previous' && status.file && !currentBaseline()) setBaseline(null);
}

/** The parts have taken the place of the symbols. A crate is a component of the same name. */
function keepPlace(): void {
  const { groupBy, expanded, subject } = state;
  const renamed = (key: string): string =>
    groupBy ? key : key.replace(/^\[\["crate",/, '[["component",');
  update({ expanded: [...new Set(expanded.map(renamed))] });
  if (subject)
    select('row' in subject ? { ...subject } : { ...subject, key: renamed(subject.key) }, true);
}

function onKeyDown(event: KeyboardEvent): void {
  const isCommand = (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey;
  const isTyping = event.target instanceof HTMLInputElement;
  if (event.key === 'Escape') return cancelSlowQueries();
  if (isCommand ? event.key !== 'f' : event.key !== '/' || isTyping) return;
  event.preventDefault();
  event.stopPropagation();
  focusFilter();
}

let isUsed = false;

/** Once, since each message holds up the next. A key with a modifier, or F1, is for the rest of VS Code. */
function reportUse(event: KeyboardEvent | PointerEvent): void {
  if (isUsed) return;
  const isModified = event.ctrlKey || event.metaKey || event.altKey;
  if ('key' in event && (isModified || /^(?:Shift|F\d+)$/.test(event.key))) return;
  isUsed = true;
  vscode.postMessage({ type: 'used' });
}

const redraw = (): void => update({});

onMessage(receive);
document.addEventListener('keydown', onKeyDown);
document.addEventListener('keydown', reportUse, { capture: true });
document.addEventListener('pointerdown', reportUse, { capture: true });
window.addEventListener('focus', keepFocus);
// A view may be drawn only when its answer has come.
new MutationObserver(keepFocus).observe(document.body, { childList: true, subtree: true });
window.addEventListener('resize', redraw);
// A new theme or font arrives as new variables on the root element.
new MutationObserver(redraw).observe(document.documentElement, { attributeFilter: ['style'] });
render(<App />, document.getElementById('app')!);
vscode.postMessage({ type: 'ready', comparing: state.restoring });
