import { ChartLine, CircleDot, CircleHelp, Download, Highlighter, Pencil } from 'lucide-react';
import { useState } from 'react';
import type { ValueTable } from '../../../engine/protocol/world-shapes.ts';
import { useWhy } from '../../state/debugger/debugger.ts';
import type { MatchEdit } from '../../state/entities/editor-types.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { showPanel } from '../../state/ui/navigation.ts';
import { addBreakpoint, addWatch, removeBreakpoint, useHasBreakpoint } from '../../state/debugger/probes.ts';
import { rememberQuery, useQuery } from '../../state/debugger/query.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { ask, useLack } from '../../state/world/world.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { download } from '../../player/download.ts';
import { Menu, MenuItem } from '../../widgets/base/menu.tsx';
import { Popover } from '../../widgets/base/popover.tsx';
import { BulkForm } from './bulk-form.tsx';
import { matchesToCsv, matchesToJson } from './export-matches.ts';
import styles from './query-panel.module.css';

function showWhyNot() {
  useWhy.setState({ view: 'why-not' });
  showPanel('why');
}

/** `table` is undefined unless the console holds a query that has no fault. */
export function QueryActions({ table }: { table?: ValueTable }) {
  const { text, sort, highlight } = useQuery();
  const query = text.trim();
  const condition = { on: 'match', query } as const;
  const breaks = useHasBreakpoint(condition);
  const [editing, setEditing] = useState(false);
  const noWhyNot = useLack('why-not');
  const noPlots = useLack('plots');
  const noBreaks = useLack('breakpoints');
  const noEdit = useLack('edit');
  const schema = useTopic('schema', null);

  async function save(name: string, type: string, write: (table: ValueTable) => string) {
    const all = await ask('exportMatches', { query, sort });
    if (all) download(name, write(all), type);
  }

  function edit(edit: MatchEdit) {
    setEditing(false);
    rememberQuery(query);
    void entityEditor().editMatches(query, edit);
  }

  return (
    <>
      <IconButton
        icon={Highlighter}
        label="Mark matches in the viewport"

        aria-pressed={highlight}
        onClick={() => useQuery.setState({ highlight: !highlight })}
      />
      <IconButton
        icon={CircleHelp}
        label="Why not the selected entity?"
        lack={noWhyNot}
        disabled={!table}
        onClick={showWhyNot}
      />
      <IconButton
        icon={ChartLine}
        label="Watch the count"
        lack={noPlots}
        disabled={!table}
        onClick={() => addWatch({ query })}
      />
      <IconButton
        icon={CircleDot}
        label="Break when it starts to match"

        aria-pressed={breaks}
        lack={noBreaks}
        disabled={!table}
        onClick={() => (breaks ? removeBreakpoint : addBreakpoint)(condition)}
      />
      <Popover
        label="Edit all matches"
        align="end"
        className={styles.bulk}
        open={editing && table !== undefined}
        onOpenChange={setEditing}
        trigger={<IconButton icon={Pencil} label="Edit all matches" lack={noEdit} disabled={!table?.total} />}
      >
        {table && schema && <BulkForm table={table} schema={schema} onEdit={edit} />}
      </Popover>
      <Menu align="end" trigger={<IconButton icon={Download} label="Export matches" disabled={!table?.total} />}>
        <MenuItem onSelect={() => void save('matches.csv', 'text/csv', matchesToCsv)}>CSV</MenuItem>
        <MenuItem onSelect={() => void save('matches.json', 'application/json', matchesToJson)}>JSON</MenuItem>
      </Menu>
    </>
  );
}
