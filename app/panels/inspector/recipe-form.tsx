import { ArrowUpRight, ClipboardPaste, Copy, Plus, X } from 'lucide-react';
import { useRef } from 'react';
import { fieldsOf } from '../../../engine/project/schema.ts';
import { readClipboard } from '../../state/ui/clipboard.ts';
import { copyTraits } from '../../state/entities/trait-clipboard.ts';
import { reveal } from '../../state/ui/navigation.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { useLack, useRunning } from '../../state/world/world.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { Checkbox } from '../../widgets/base/inputs.tsx';
import { ContextMenu } from '../../widgets/base/menu.tsx';
import { TraitDot } from '../../widgets/base/trait-chip.tsx';
import { useClipboardEvent } from '../../widgets/base/use-clipboard-event.ts';
import { LiveValues } from '../../widgets/fields/entity-control.tsx';
import { type FieldNotes, FieldRows } from '../../widgets/fields/field-rows.tsx';
import { MarkButtons, MenuButton, Problem } from '../../widgets/forms/form-row.tsx';
import { Picker } from '../../widgets/forms/picker.tsx';
import { useEcho } from '../../widgets/forms/use-echo.ts';
import { useJustChanged, WhoButton } from './history-items.tsx';
import type { Inspected, InspectedFlag, InspectedTrait } from './inspected.ts';
import { ItemMenu } from './item-menu.tsx';
import { Badge, Note, Section } from './section.tsx';
import styles from './inspector.module.css';
import BUILT_INS from '../../../engine/core/built-ins.ts';
import { fetched } from '../../widgets/base/fetched.tsx';
import { SlicedContext } from '../../widgets/sprites/slice-button.tsx';
import { createAndAdd, newTrait } from '../../state/project/create-trait.ts';

const ClipList = fetched(() => import('../../widgets/sprites/clip-list.tsx'));

interface PartProps {
  inspected: Inspected;
  history: Pick<FieldNotes, 'buttonOf' | 'changedAt'>;
}

function FlagBox({ flag: { name, on, mixed, mark }, inspected, history }: PartProps & { flag: InspectedFlag }) {
  const [checked, sent] = useEcho(on);
  return (
    <ContextMenu items={<ItemMenu inspected={inspected} item={{ flag: name }} />}>
      <span className={styles.flag} data-mark={mark?.kind} data-changed={history.changedAt?.([name]) || undefined}>
        <Checkbox
          checked={checked}
          mixed={mixed}
          disabled={inspected.notes.readOnly}
          onChange={(next) => {
            sent(next);
            notifyFaults(inspected.edit({ op: 'flag', flag: name, on: next }));
          }}
        >
          <span>{name}</span>
        </Checkbox>
        {history.buttonOf?.([name])}
        {mark && <MarkButtons name={name} mark={mark} />}
      </span>
    </ContextMenu>
  );
}

function TraitSection({ trait, inspected, history }: PartProps & { trait: InspectedTrait }) {
  const { name, spec, from, problems } = trait;
  const fields = fieldsOf(spec);
  // A running world's specs are copies, so the built-in is told by its doc.
  const isClips = name === 'Clips' && spec.doc === BUILT_INS.get(name)!.doc;
  const badges = (
    <>
      {spec.shared && <Badge hint="Equal values are stored once. A change here affects only this one.">shared</Badge>}
      {trait.off && <Badge hint="The game has switched it off, so queries pass it over.">off</Badge>}
      {trait.gained && (
        <Badge live hint="Stop takes it away again.">
          added
        </Badge>
      )}
      {from !== undefined && <span className={styles.from}>from {from}</span>}
    </>
  );
  const actions = (
    <>
      <IconButton
        icon={ArrowUpRight}
        label={`Definition of ${name}`}
        hint="Go to its definition"
        lack={useLack('author')}
        onClick={() => reveal({ kind: 'trait', name })}
      />
      <MenuButton name={name} />
      {!inspected.notes.readOnly && (
        <IconButton
          icon={X}
          label={`Remove ${name}`}
          onClick={() => notifyFaults(inspected.edit({ op: 'remove', trait: name }))}
        />
      )}
      {history.buttonOf?.([name])}
    </>
  );
  return (
    <Section
      title={name}
      hint={spec.doc}
      icon={<TraitDot name={name} />}
      badges={badges}
      changed={history.changedAt?.([name])}
      actions={actions}
      menu={<ItemMenu inspected={inspected} item={{ path: [name] }} />}
      problems={problems.length > 0 && problems.map((problem) => <Problem key={problem.message} problem={problem} />)}
    >
      {isClips && <ClipList values={trait.values} />}
      {!isClips && Object.keys(fields).length > 0 && (
        <FieldRows
          name={name}
          fields={fields}
          values={trait.values}
          notes={{
            ...inspected.notes,
            ...history,
            menuOf: (path) => <ItemMenu inspected={inspected} item={{ path }} />,
          }}
          onChange={(values, squash) => inspected.edit({ op: 'set', trait: name, values }, squash)}
        />
      )}
    </Section>
  );
}

/** The flags and traits of entities or configs. */
export function RecipeForm({ inspected }: { inspected: Inspected }) {
  const { flags, traits, partial, removed, specs, notes, live } = inspected;
  const present = new Set(traits.map(({ name }) => name));
  const choices = Object.entries(specs)
    .filter(([name]) => !present.has(name))
    .map(([name, { doc }]) => ({ value: name, icon: <TraitDot name={name} />, detail: doc }));
  const copyAll = () => void copyTraits(specs, Object.fromEntries(traits.map(({ name, values }) => [name, values])));

  const [entity, ...others] = inspected.refs;
  const running = useRunning();
  const recorded = live && running && others.length === 0;
  const changed = useJustChanged(entity, recorded);
  const history: PartProps['history'] = recorded
    ? { buttonOf: (path) => <WhoButton entity={entity} path={path} />, changedAt: changed.at }
    : {};
  const lost = changed.lost.filter((name) => Object.hasOwn(specs, name) && !removed.some((one) => one.name === name));

  const area = useRef<HTMLDivElement>(null);
  useClipboardEvent('paste', area, (data) => notes.readOnly || inspected.paste(data.getData('text/plain')));

  return (
    <LiveValues value={live}>
      <div
        className={styles.recipe}
        data-wide={live || notes.sourceOf !== undefined}
        data-recorded={recorded}
        ref={area}
      >
        {flags.length > 0 && (
          <Section title="Flags">
            <div className={styles.flags}>
              {flags.map((flag) => (
                <FlagBox key={flag.name} flag={flag} inspected={inspected} history={history} />
              ))}
            </div>
          </Section>
        )}
        <SlicedContext value={notes.readOnly ? undefined : inspected}>
          {traits.map((trait) => (
            <TraitSection key={trait.name} trait={trait} inspected={inspected} history={history} />
          ))}
        </SlicedContext>
        {[...removed, ...lost.map((name) => ({ name, mark: undefined }))].map(({ name, mark }) => (
          <ContextMenu key={name} items={<ItemMenu inspected={inspected} item={{ path: [name] }} />}>
            <div className={styles.removed} data-changed={changed.at([name]) || undefined}>
              <TraitDot name={name} />
              <s>{name}</s>
              <Badge live={live}>removed</Badge>
              {mark && <MarkButtons name={name} mark={mark} />}
              {history.buttonOf?.([name])}
            </div>
          </ContextMenu>
        ))}
        {partial.length > 0 && (
          <div className={styles.footnote}>
            <Note>Only some of them have {partial.join(', ')}.</Note>
          </div>
        )}
        {!notes.readOnly && (
          <div className={styles.add}>
            <Picker
              trigger={<Button icon={Plus}>Add trait</Button>}
              label="Choose a trait"
              choices={choices}
              empty="It has every trait. Type a name to create another."
              other={newTrait}
              onPick={(trait) => {
                const add = () => inspected.edit({ op: 'add', trait });
                if (newTrait(trait)) void createAndAdd(trait, add);
                else notifyFaults(add());
              }}
            />
            <IconButton icon={Copy} label="Copy all traits" disabled={traits.length === 0} onClick={copyAll} />
            <IconButton
              icon={ClipboardPaste}
              label="Paste traits"
              onClick={() => void readClipboard().then(inspected.paste)}
            />
          </div>
        )}
      </div>
    </LiveValues>
  );
}
