import { Box, GitBranch, Component, Plus, SearchX, Sparkles, TriangleAlert } from 'lucide-react';
import { useMemo, useRef } from 'react';
import { own } from '../../../engine/core/json.ts';
import type { ConfigSpec } from '../../../engine/project/document.ts';
import { CONFIG_DRAG } from '../../state/project/config-actions.ts';
import { createDefined, deleteDefined } from '../../state/project/definition-actions.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { showPanel } from '../../state/ui/navigation.ts';
import { useTroubled } from '../../state/project/problems.ts';
import { useDocument } from '../../state/project/project.ts';
import { renameDefined } from '../../state/project/refactors/rename-actions.ts';
import { select, useSelection } from '../../state/entities/selection.ts';
import { createSpawner } from '../../state/project/spawner-actions.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { MenuItem } from '../../widgets/base/menu.tsx';
import { EmptyState, Panel } from '../../widgets/base/panel.tsx';
import { FilterStrip } from '../../widgets/tree/filter-strip.tsx';
import type { TreeItem } from '../../widgets/tree/tree-item.ts';
import { createTreeView } from '../../widgets/tree/tree-view.ts';
import { type Several, type TreeHandle, VirtualTree } from '../../widgets/tree/virtual-tree.tsx';
import { configRows, instanceCounts } from './config-rows.ts';
import { ConfigPicture } from './config-picture.tsx';

const { useView, useUncover, setFilter, toggle } = createTreeView();

const subjectOf = ({ key }: Pick<TreeItem, 'key'>) => ({ kind: 'config', name: key }) as const;

export default function ConfigsPanel() {
  const view = useView();
  const document = useDocument();
  const { configs } = document;
  const subjects = useSelection((selection) => selection.subjects);
  const subject = subjects.at(-1);
  const instances = useMemo(() => instanceCounts(document), [document]);
  const troubled = useTroubled('config');
  const tree = useRef<TreeHandle>(null);

  const items = configRows(configs ?? {}, view).map((row) => {
    const others = own(configs, row.key)?.extends?.slice(1) ?? [];
    const problem = troubled.has(row.key) && <TriangleAlert color="var(--warning)" aria-label="Has a problem" />;
    return {
      ...row,
      icon: <ConfigPicture name={row.key} />,
      detail:
        problem || (others.length > 0 ? `+ ${others.join(', ')}` : instances.get(row.key)?.toLocaleString('en-US')),
      drag: { type: CONFIG_DRAG, data: row.key },
    };
  });
  const selected = subject?.kind === 'config' ? subject.name : undefined;
  const index = items.findIndex(({ key }) => key === selected);
  useUncover(selected, index >= 0);

  function create(stem = 'Config', spec: ConfigSpec = {}) {
    useView.setState({ filter: '', toggled: view.toggled.filter((key) => key !== spec.extends?.[0]) });
    tree.current?.rename(createDefined('config', stem, spec));
  }

  function choose(item: TreeItem | undefined) {
    if (!item) return select();
    select(subjectOf(item));
    showPanel('inspector');
  }

  const keys = new Set(subjects.flatMap(({ kind, name }) => (kind === 'config' ? name : [])));
  const several: Several<TreeItem> = {
    keys,
    onToggle(item) {
      const others = [...keys].filter((key) => key !== item.key).map((key) => subjectOf({ key }));
      select(...others, ...(keys.has(item.key) ? [] : [subjectOf(item)]));
    },
    onRange(anchor, end) {
      const range = items.slice(Math.min(anchor, end), Math.max(anchor, end) + 1).map(subjectOf);
      select(...(end < anchor ? range.reverse() : range));
    },
  };

  const menu = (item: TreeItem | undefined) => (
    <>
      <MenuItem icon={Plus} onSelect={() => create()}>
        New config
      </MenuItem>
      {item && (
        <>
          <MenuItem icon={GitBranch} onSelect={() => create(`${item.key} variant`, { extends: [item.key] })}>
            New variant of this
          </MenuItem>
          <MenuItem icon={Box} onSelect={() => entityEditor().create(item.key)}>
            New entity from this
          </MenuItem>
          <MenuItem icon={Sparkles} onSelect={() => createSpawner(item.key)}>
            New spawner of this
          </MenuItem>
        </>
      )}
    </>
  );

  return (
    <Panel>
      <FilterStrip label="Filter configs" value={view.filter} onChange={setFilter} tree={tree}>
        <IconButton icon={Plus} label="New config" onClick={() => create()} />
      </FilterStrip>
      <VirtualTree
        ref={tree}
        label="Configs"
        pictured
        total={items.length}
        first={0}
        items={items}
        selected={selected}
        selectedIndex={index < 0 ? undefined : index}
        several={several}
        onSelect={choose}
        onToggle={toggle}
        onRename={(item, name) => renameDefined(subjectOf(item), name)}
        onDuplicate={({ key }) => create(key, own(configs, key))}
        onDelete={(item) => deleteDefined(subjectOf(item))}
        menu={menu}
      >
        {view.filter ? (
          <EmptyState icon={SearchX} title="No config matches" />
        ) : (
          <EmptyState
            icon={Component}
            title="No configs yet"
            action={<Button onClick={() => create()}>Create a config</Button>}
          >
            A config is a recipe for entities: traits, values and flags that they inherit.
          </EmptyState>
        )}
      </VirtualTree>
    </Panel>
  );
}
