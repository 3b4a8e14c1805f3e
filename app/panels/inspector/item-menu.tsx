import { ArrowUpRight, ArrowUpToLine, ClipboardPaste, Copy, Equal, Pin, Undo2, X } from 'lucide-react';
import type { ComponentType } from 'react';
import { isRecord } from '../../../engine/core/json.ts';
import { applyToConfig, itemLabel } from '../../state/project/config-actions.ts';
import { type Item, itemPath } from '../../../engine/project/edits/apply.ts';
import { locateOwner, ownerLabel, ownRecipe } from '../../../engine/project/edits/owners.ts';
import { getAt, setAt } from '../../../engine/project/edits/paths.ts';
import { reveal } from '../../state/ui/navigation.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { useDocument } from '../../state/project/project.ts';
import { readClipboard } from '../../state/ui/clipboard.ts';
import { copyTraits } from '../../state/entities/trait-clipboard.ts';
import { lackOf } from '../../state/world/world.ts';
import { MenuHeading, MenuItem, MenuSeparator } from '../../widgets/base/menu.tsx';
import { HistoryItems } from './history-items.tsx';
import { giverOf } from './inspect-authored.ts';
import type { Inspected } from './inspected.ts';
import { VaryItem } from '../../widgets/fields/vary-item.tsx';

export interface ItemMenuProps {
  inspected: Inspected;
  item: Item;
}

const traitOf = ({ inspected, item }: ItemMenuProps) =>
  'path' in item ? inspected.traits.find(({ name }) => name === item.path[0]) : undefined;

function markOf({ inspected, item }: ItemMenuProps) {
  if ('flag' in item) return inspected.flags.find(({ name }) => name === item.flag)?.mark;
  return inspected.removed.find(({ name }) => name === item.path[0])?.mark ?? inspected.notes.markOf?.(item.path);
}

/** Where a value of the project comes from, and the ways to move it. */
function OriginItems(props: ItemMenuProps) {
  const { inspected, item } = props;
  const document = useDocument();
  const [owner, ...others] = inspected.owners;
  const found = owner && others.length === 0 ? locateOwner(document, owner) : undefined;
  if (inspected.live) return null;
  const written = found && getAt(ownRecipe(found), itemPath(item));
  const giver = found && giverOf({ found }, item);
  const mark = isRecord(written) && Object.keys(written).length === 0 ? undefined : markOf(props);
  const base = giver ? ownerLabel(giver) : 'the default';
  return (
    <>
      <MenuHeading>
        {itemLabel(item)}
        {found && (written === undefined ? `, from ${base}` : giver ? `, overriding ${base}` : ', set here')}
      </MenuHeading>
      <MenuItem icon={Undo2} disabled={!mark} onSelect={() => mark?.revert()}>
        Revert
      </MenuItem>
      {written !== undefined &&
        inspected.givers().map((to) => (
          <MenuItem key={ownerLabel(to)} icon={ArrowUpToLine} onSelect={() => applyToConfig(owner!, to, item)}>
            Apply to {ownerLabel(to)}
          </MenuItem>
        ))}
      {giver && (
        <MenuItem icon={ArrowUpRight} onSelect={() => reveal(giver)}>
          Go to {base}
        </MenuItem>
      )}
    </>
  );
}

function KeepItems(props: ItemMenuProps) {
  const { inspected, item } = props;
  const { live, keep, owners } = inspected;
  if (!live) return null;
  const isTrait = 'path' in item && item.path.length === 1 && traitOf(props);
  const mark = isTrait ? undefined : markOf(props);
  return (
    <>
      <MenuHeading>{itemLabel(item)}</MenuHeading>
      {mark && (
        <MenuItem icon={Undo2} onSelect={mark.revert}>
          Reset
        </MenuItem>
      )}
      {keep && owners.length > 0 && (
        <MenuItem icon={Pin} onSelect={() => keep(item)}>
          Keep in {owners.length === 1 ? owners[0]!.name : `${owners.length} entities`}
        </MenuItem>
      )}
      {keep &&
        inspected.givers().map((giver) => (
          <MenuItem key={ownerLabel(giver)} icon={Pin} onSelect={() => keep(item, giver)}>
            Keep in {ownerLabel(giver)}
          </MenuItem>
        ))}
    </>
  );
}

function DebugItems({ inspected: { refs }, item }: ItemMenuProps) {
  if (refs.length !== 1) return null;
  return (
    <>
      <MenuSeparator />
      <HistoryItems entity={refs[0]} path={'flag' in item ? [item.flag] : item.path} />
    </>
  );
}

function ExperimentItems({ inspected: { owners }, item }: ItemMenuProps) {
  const path = 'flag' in item ? [item.flag] : item.path;
  if (owners.length !== 1 || ('path' in item && path.length === 1)) return null;
  return <VaryItem kind={owners[0]!.kind} name={ownerLabel(owners[0]!)} path={path} />;
}

function ValueItems(props: ItemMenuProps) {
  const { inspected, item } = props;
  const trait = traitOf(props);
  if (!trait || !('path' in item)) return null;
  const { name } = trait;
  const { readOnly, mixedAt } = inspected.notes;
  const field = item.path.slice(1);
  const values = setAt({}, field, getAt(trait.values, field));
  return (
    <>
      <MenuSeparator />
      {mixedAt?.(item.path) && !readOnly && (
        <MenuItem icon={Equal} onSelect={() => notifyFaults(inspected.edit({ op: 'set', trait: name, values }))}>
          Give all the last one&rsquo;s
        </MenuItem>
      )}
      <MenuItem icon={Copy} onSelect={() => void copyTraits(inspected.specs, { [name]: values })}>
        {field.length > 0 ? 'Copy value' : 'Copy trait'}
      </MenuItem>
      <MenuItem icon={ClipboardPaste} disabled={readOnly} onSelect={() => void readClipboard().then(inspected.paste)}>
        Paste
      </MenuItem>
      {field.length === 0 && (
        <>
          <MenuSeparator />
          <MenuItem icon={ArrowUpRight} lack={lackOf('author')} onSelect={() => reveal({ kind: 'trait', name })}>
            Go to its definition
          </MenuItem>
          <MenuItem
            icon={X}
            danger
            disabled={readOnly}
            onSelect={() => notifyFaults(inspected.edit({ op: 'remove', trait: name }))}
          >
            Remove trait
          </MenuItem>
        </>
      )}
    </>
  );
}

/** Each draws the items that apply, or nothing. */
const SECTIONS: readonly ComponentType<ItemMenuProps>[] = [
  OriginItems,
  KeepItems,
  DebugItems,
  ExperimentItems,
  ValueItems,
];

/** The one context menu of every field, flag and trait. */
export function ItemMenu(props: ItemMenuProps) {
  return SECTIONS.map((Section, index) => <Section key={index} {...props} />);
}
