import { Database, Flag, Link2, Plus, Puzzle, SearchX, TriangleAlert, Zap } from 'lucide-react';
import { useRef } from 'react';
import { createDefined, deleteDefined } from '../../state/project/definition-actions.ts';
import { renameDefined } from '../../state/project/refactors/rename-actions.ts';
import { showPanel } from '../../state/ui/navigation.ts';
import { useTroubled } from '../../state/project/problems.ts';
import { useDocument } from '../../state/project/project.ts';
import { select, useSelected } from '../../state/entities/selection.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { Menu, MenuItem } from '../../widgets/base/menu.tsx';
import { EmptyState, Panel } from '../../widgets/base/panel.tsx';
import { TraitDot } from '../../widgets/base/trait-chip.tsx';
import { FilterStrip } from '../../widgets/tree/filter-strip.tsx';
import { createTreeView } from '../../widgets/tree/tree-view.ts';
import { type TreeHandle, VirtualTree } from '../../widgets/tree/virtual-tree.tsx';
import { type DefinitionRow, definitionRows } from './definition-rows.ts';

const { useView, useUncover, setFilter, toggle } = createTreeView();

const NEW = [
  { stem: 'Trait', kind: 'trait', icon: Puzzle, spec: {} },
  { stem: 'Relation', kind: 'trait', icon: Link2, spec: { relation: {} } },
  { stem: 'Flag', kind: 'flag', icon: Flag, spec: {} },
  { stem: 'Resource', kind: 'resource', icon: Database, spec: {} },
  { stem: 'Event', kind: 'event', icon: Zap, spec: {} },
] as const;

const subjectOf = ({ kind, key }: DefinitionRow) => ({ kind, name: key });

export default function TraitsPanel() {
  const view = useView();
  const document = useDocument();
  const subject = useSelected();
  const troubled = useTroubled('trait', 'resource', 'event');
  const tree = useRef<TreeHandle>(null);

  const items = definitionRows(document, view).map((row) => ({
    ...row,
    icon: !row.group && <TraitDot name={row.key} />,
    detail: troubled.has(row.key) ? <TriangleAlert color="var(--warning)" aria-label="Has a problem" /> : row.detail,
  }));
  const index = items.findIndex(({ kind, key }) => kind === subject?.kind && key === subject.name);
  useUncover(subject?.kind === 'entity' || subject?.kind === 'config' ? undefined : subject?.name, index >= 0);
  const onlyBuiltIn = !view.filter && items.filter(({ group }) => group).length === 1;

  function create({ kind, stem, spec }: (typeof NEW)[number]) {
    useView.setState({ filter: '', toggled: view.toggled.filter((key) => key.toLowerCase() !== `#${kind}s`) });
    tree.current?.rename(createDefined(kind, stem, spec));
  }

  function choose(row: DefinitionRow | undefined) {
    if (!row) return select();
    select(subjectOf(row));
    showPanel('inspector');
  }

  const newItems = NEW.map((entry) => (
    <MenuItem key={entry.stem} icon={entry.icon} onSelect={() => create(entry)}>
      New {entry.stem.toLowerCase()}
    </MenuItem>
  ));

  return (
    <Panel>
      <FilterStrip label="Filter traits" value={view.filter} onChange={setFilter} tree={tree}>
        <Menu
          align="end"
          trigger={<IconButton icon={Plus} label="New definition" hint="New trait, flag, resource or event" />}
        >
          {newItems}
        </Menu>
      </FilterStrip>
      <VirtualTree<DefinitionRow>
        ref={tree}
        label="Traits"
        total={items.length}
        first={0}
        items={items}
        selected={items[index]?.key}
        selectedIndex={index < 0 ? undefined : index}
        onSelect={choose}
        onToggle={toggle}
        onRename={(row, name) => renameDefined(subjectOf(row), name)}
        onDelete={(row) => deleteDefined(subjectOf(row))}
        menu={() => newItems}
      >
        <EmptyState icon={SearchX} title="No definition matches" />
      </VirtualTree>
      {onlyBuiltIn && (
        <EmptyState
          icon={Puzzle}
          title="No traits of your own yet"
          action={<Button onClick={() => create(NEW[0])}>Create a trait</Button>}
        >
          A trait is named, typed data on an entity, such as its health.
        </EmptyState>
      )}
    </Panel>
  );
}
