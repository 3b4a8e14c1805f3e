import { Box, DiamondPlus, Move, Plus, SearchX, Sparkles } from 'lucide-react';
import { type KeyboardEvent, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { runBound } from '../../state/ui/command.ts';
import { entityEditor, pasteEntities, useEntityEditor } from '../../state/entities/editor.ts';
import { ENTITY_COMMANDS } from '../../state/entities/entity-commands.ts';
import { useNavigation } from '../../state/ui/navigation.ts';
import { useTroubled } from '../../state/project/problems.ts';
import { useProject, viewOf } from '../../state/project/project.ts';
import { MOST_SELECTED, select, selectEntities, toggleEntity, useSelection } from '../../state/entities/selection.ts';
import { createSpawner, renameSpawner } from '../../state/project/spawner-actions.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { rowKeyOf, useMarks } from '../../state/entities/visibility.ts';
import { ask, loaded, useLack, useWorld } from '../../state/world/world.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { CommandItems } from '../../widgets/base/command-items.tsx';
import { MenuItem, MenuSeparator, Submenu } from '../../widgets/base/menu.tsx';
import { EmptyState, Panel } from '../../widgets/base/panel.tsx';
import { useClipboardEvent } from '../../widgets/base/use-clipboard-event.ts';
import { Picker } from '../../widgets/forms/picker.tsx';
import { QueryFault } from '../../widgets/query/query-input.tsx';
import { FilterStrip } from '../../widgets/tree/filter-strip.tsx';
import { createTreeView } from '../../widgets/tree/tree-view.ts';
import { type TreeHandle, VirtualTree } from '../../widgets/tree/virtual-tree.tsx';
import { type EntityItem, itemsOf } from './entity-items.tsx';
import { ROW_MOVES } from './row-moves.ts';

const { useView, setFilter, toggle } = createTreeView();

const onKeyDown = (event: KeyboardEvent) => runBound(Object.values(ENTITY_COMMANDS), event.nativeEvent);

async function selectRange(anchor: number, index: number): Promise<void> {
  const count = Math.min(MOST_SELECTED + 1, Math.abs(index - anchor) + 1);
  const first = index < anchor ? anchor - count + 1 : anchor;
  const rows = (await ask('rows', { ...useView.getState(), first, count })) ?? [];
  const refs = rows.flatMap(({ kind, key }) => (kind === 'entity' ? [key] : []));
  if (refs.length > 0) selectEntities(index < anchor ? refs.toReversed() : refs);
}

function rename({ subject }: EntityItem, name: string) {
  return (subject!.kind === 'spawner' ? renameSpawner : entityEditor().rename)(subject!.name, name);
}

function EditItems() {
  const { duplicate, makeConfig, hide, lock, showAll, moveUp, moveDown, moveIn, moveOut } = ENTITY_COMMANDS;
  return (
    <>
      <CommandItems commands={[duplicate, makeConfig, ENTITY_COMMANDS.delete]} />
      <Submenu icon={Move} label="Move">
        <CommandItems commands={[moveUp, moveDown, moveIn, moveOut]} />
      </Submenu>
      <MenuSeparator />
      <CommandItems commands={[hide, lock, showAll]} />
    </>
  );
}

/** Opens the ancestors of the row with the key `ref`, and gives its place in the tree. */
function useRevealed(ref: string | undefined, filter: string): number | undefined {
  const [revealed, setRevealed] = useState<{ ref: string; filter: string; index: number }>();
  const isReady = useWorld(({ health }) => health.state === 'ready');
  useEffect(() => {
    if (ref === undefined || !isReady) return;
    let current = true;
    void loaded().then(async () => {
      const { toggled } = useView.getState();
      const answer = current && (await ask('reveal', { key: ref, filter, toggled }));
      if (!answer || !current) return;
      if (useView.getState().toggled === toggled) useView.setState({ toggled: answer.toggled });
      setRevealed({ ref, filter, index: answer.index });
    });
    return () => {
      current = false;
    };
  }, [ref, filter, isReady]);
  return revealed?.ref === ref && revealed?.filter === filter ? revealed.index : undefined;
}

export default function EntitiesPanel() {
  const { filter, toggled } = useView();
  const [rows, setRows] = useState<{ first: number; count: number }>();
  const onWindow = useCallback((first: number, count: number) => setRows({ first, count }), []);
  const answer = useTopic('tree', rows && { filter, toggled, ...rows }, { calm: true });
  const subjects = useSelection((selection) => selection.subjects);
  const keys = useMemo(() => new Set(subjects.flatMap((subject) => rowKeyOf(subject) ?? [])), [subjects]);
  const selected = subjects.length > 0 ? rowKeyOf(subjects.at(-1)!) : undefined;
  const selectedIndex = useRevealed(selected, filter);
  const editor = useEntityEditor();
  const noEdit = useLack('edit');
  const noProject = useLack('author');
  const noParents = useLack('reparent');
  const entity = useTroubled('entity');
  const spawner = useTroubled('spawner');
  const troubled = useMemo(() => ({ entity, spawner }), [entity, spawner]);
  const { hidden, locked } = useMarks();
  const marks = useMemo(() => ({ hidden: new Set(hidden), locked: new Set(locked) }), [hidden, locked]);
  const items = useMemo(
    () => (answer ? itemsOf(answer.rows, answer.first, { editor, troubled, marks }) : []),
    [answer, editor, troubled, marks],
  );
  const configs = Object.entries(useProject((project) => viewOf(project).configs) ?? {});
  const tree = useRef<TreeHandle>(null);
  const panel = useRef<HTMLDivElement>(null);
  useClipboardEvent('paste', panel, (data) => void pasteEntities(data.getData('text/plain')));

  const toName = useNavigation((navigation) => navigation.toName);
  useEffect(() => {
    if (toName === undefined) return;
    setFilter('');
    tree.current?.rename(toName);
    useNavigation.setState({ toName: undefined });
  }, [toName]);

  function create(config?: string) {
    setFilter('');
    entityEditor().create(config);
  }

  function addSpawner() {
    setFilter('');
    createSpawner();
  }

  return (
    <Panel ref={panel}>
      <FilterStrip
        label="Filter entities"
        value={filter}
        onChange={setFilter}
        tree={tree}
        query={{ fault: answer?.fault }}
      >
        <IconButton icon={Sparkles} label="New spawner" lack={noProject} onClick={addSpawner} />
        <Picker
          trigger={<IconButton icon={DiamondPlus} label="New entity from a config" lack={noProject} />}
          label="Choose a config"
          choices={configs.map(([value, { doc }]) => ({ value, detail: doc }))}
          empty="There are no configs yet. Make one in the Configs panel."
          onPick={create}
        />
        <IconButton icon={Plus} label="New entity" lack={noEdit} onClick={() => create()} />
      </FilterStrip>
      <VirtualTree<EntityItem>
        ref={tree}
        label="Entities"
        total={answer?.total ?? 0}
        first={answer?.first ?? 0}
        items={items}
        selected={selected}
        selectedIndex={selectedIndex}
        several={{
          keys,
          onToggle: ({ subject }) => (subject!.kind === 'entity' ? toggleEntity(subject!.name) : select(subject!)),
          onRange: selectRange,
        }}
        moving={noParents ? undefined : ROW_MOVES}
        onWindow={onWindow}
        onSelect={(item) => (item?.subject ? select(item.subject) : select())}
        onToggle={toggle}
        onRename={rename}
        onKeyDown={onKeyDown}
        menu={() => (
          <>
            <MenuItem icon={Plus} lack={noEdit} onSelect={() => create()}>
              New entity
            </MenuItem>
            <MenuItem icon={Sparkles} lack={noProject} onSelect={addSpawner}>
              New spawner
            </MenuItem>
            <MenuSeparator />
            <CommandItems commands={[ENTITY_COMMANDS.cut, ENTITY_COMMANDS.copy, ENTITY_COMMANDS.paste]} />
          </>
        )}
        menuEnd={() => <EditItems />}
      >
        {answer?.fault && <EmptyState title="Not a query yet" action={<QueryFault fault={answer.fault} />} />}
        {answer && filter && !answer.fault && (
          <EmptyState icon={SearchX} title="No entity matches">
            The filter looks at ids, names, configs, traits and flags. It takes a query too.
          </EmptyState>
        )}
        {answer && !filter && (
          <EmptyState
            icon={Box}
            title="No entities yet"
            action={
              <Button lack={noEdit} onClick={() => create()}>
                Create an entity
              </Button>
            }
          >
            An entity is a thing in the world. Its traits say what it is.
          </EmptyState>
        )}
      </VirtualTree>
    </Panel>
  );
}
