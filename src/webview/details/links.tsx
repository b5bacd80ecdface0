// Why the selected symbol or group is in the file. Each name leads to its row, or to its source.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FIELDS } from '../../analysis';
import type { Link, LinkList } from '../../protocol';
import { formatBytes, formatCount, printable, shorten } from '../../text';
import { targetOf } from '../commands';
import { IconButton, LinkButton } from '../controls/buttons';
import { call } from '../host';
import { attempt, type Subject } from '../store';
import { sentence } from '../text/labels';
import { useQuery } from '../use-query';
import { currentView, follow } from '../view';
import { Fact } from './facts';

const FEW = 4;
/** In characters. */
const NAME_WIDTH = 56;

export function LinkFacts({ subject }: { subject: Subject }): JSX.Element | null {
  // Which groups are open has no bearing on the answer.
  const view = { ...currentView(), expanded: [], collapsed: [], expandUpTo: 0 };
  const { last, current, failure } = useQuery('links', { view, target: targetOf(subject) });
  if (failure) return <NoChain reason={failure.message} />;
  const links = current && last?.answer;
  if (!links) return null;
  if (links.caution) return <NoChain reason={links.caution} />;
  return (
    <>
      <Fact title="Retained" hint={FIELDS.retained.description}>
        {formatBytes(links.retained)}
      </Fact>
      <List title="Brought in by" list={links.broughtInBy} isChain />
      {links.root === null ? (
        <NoChain reason="No root reaches it. It is unused, or a reference to it was missed." />
      ) : (
        <List title="Kept by" list={links.keptBy} isChain lead={links.root} />
      )}
      <List title="Referred to by" list={links.referrers} />
      <List title="Refers to" list={links.referents} />
    </>
  );
}

function NoChain({ reason }: { reason: string }): JSX.Element {
  return (
    <Fact title="Kept by" wide>
      <span class="dim">{sentence(reason)}</span>
    </Fact>
  );
}

function List(props: {
  title: string;
  list: LinkList;
  isChain?: boolean;
  lead?: string;
}): JSX.Element | null {
  const { links, count } = props.list;
  const [isOpen, setOpen] = useState(false);
  if (count === 0) return null;
  const shown = isOpen || props.isChain ? links : links.slice(0, FEW);
  const more = `${formatCount(count - shown.length)} more`;
  return (
    <Fact title={props.title} wide>
      <ul class={props.isChain ? 'links chain' : 'links'}>
        {props.lead && <li class="dim">{props.lead}</li>}
        {shown.map((link) => (
          <Entry link={link} />
        ))}
        {count > shown.length && (
          <li class="dim">
            {shown.length < links.length ? (
              <LinkButton label={more} run={() => setOpen(true)} />
            ) : (
              more
            )}
          </li>
        )}
      </ul>
    </Fact>
  );
}

function Entry({ link: { row, name, isPossible } }: { link: Link }): JSX.Element {
  const base = /(\w+)(?:<.*>)?(?:\(.*)?$/.exec(name.slice(0, 200))?.[1] ?? '';
  const label = printable(
    shorten(name, base, NAME_WIDTH)
      .map(({ text }) => text)
      .join(''),
  );
  return (
    <li title={printable(name)}>
      {isPossible && (
        <span
          class="dim"
          title="This step is inferred: an indirect call, or an offset from a neighbouring variable"
        >
          maybe{' '}
        </span>
      )}
      <LinkButton label={label} run={() => follow(row)} />
      <IconButton
        icon="go-to-file"
        label={`Go to the Source of ${label}`}
        run={() => attempt(call('goToSource', { baseline: null, row }))}
      />
    </li>
  );
}
