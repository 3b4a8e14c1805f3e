import { ArrowDownToLine, ClipboardPaste, Copy, Download, PanelRight, SearchX, Table2, Undo2 } from 'lucide-react';
import { useMemo } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import { keysText } from '../../state/ui/command.ts';
import { useEntityEditor } from '../../state/entities/editor.ts';
import { reveal, showPanel } from '../../state/ui/navigation.ts';
import { notify } from '../../state/ui/notices.ts';
import { useProject } from '../../state/project/project.ts';
import { select } from '../../state/entities/selection.ts';
import { Button } from '../../widgets/base/button.tsx';
import { FilterInput, Segmented, Select } from '../../widgets/base/inputs.tsx';
import { MenuItem, MenuSeparator } from '../../widgets/base/menu.tsx';
import { Banner, EmptyState, Panel, Spacer, Strip } from '../../widgets/base/panel.tsx';
import type { GridRange } from '../../widgets/grid/grid-range.ts';
import { VirtualGrid } from '../../widgets/grid/virtual-grid.tsx';
import { copyText, editingOf, exportCsv } from './sheet-actions.ts';
import { gridCell, gridColumns } from './sheet-cells.tsx';
import type { Sheet } from './sheet-model.ts';
import { cycleSort, showKind, useSheet, useSheetView } from './sheet-view.ts';
import styles from './sheet-panel.module.css';
import { VaryItem } from '../../widgets/fields/vary-item.tsx';
import { isBigInt, isNumeric } from '../../../engine/core/field-types.ts';

const KINDS = [
  { value: 'config', label: 'Configs' },
  { value: 'entity', label: 'Entities' },
] as const;
const MOST_FAULTS = 50;

export default function SheetPanel() {
  const sheet = useSheet();
  const { kind, rows, traits, total } = sheet;
  const { filter, trait, sort } = useSheetView();
  const columns = useMemo(() => gridColumns(sheet), [sheet]);
  const readOnly = useEntityEditor().side === 'live' && kind === 'entity';
  const noun = kind === 'config' ? 'configs' : 'entities';

  return (
    <Panel>
      <Strip>
        <Segmented label="Rows" value={kind} options={KINDS} onChange={showKind} />
        <FilterInput
          label="Filter rows"
          className={styles.filter}
          value={filter}
          onChange={(filter) => useSheetView.setState({ filter })}
        />
        <Select
          aria-label="Trait shown"
          className={styles.trait}
          value={traits.find((name) => name === trait) ?? ''}
          options={[{ value: '', label: 'All traits' }, ...traits]}
          onChange={(trait) => useSheetView.setState({ trait })}
        />
        <Spacer />
        <span className={styles.count}>
          {rows.length < total && `${rows.length.toLocaleString('en')} of `}
          {counted(total, 'row')}
        </span>
        <Button icon={Download} variant="ghost" disabled={rows.length === 0} onClick={() => exportCsv(sheet)}>
          Export CSV
        </Button>
      </Strip>
      {readOnly && (
        <Banner tone="info">These are the values that the scene starts with. Stop the world to change them.</Banner>
      )}
      <Faults />
      {rows.length > 0 ? (
        <VirtualGrid
          key={kind}
          label={`Sheet of ${noun}`}
          columns={columns}
          rows={rows.length}
          cellAt={(spot) => gridCell(sheet, spot)}
          onRow={(row) => select({ kind, name: rows[row]!.name })}
          sort={sort}
          onSort={({ key }) => cycleSort(sheet, key)}
          onCopy={(range) => copyText(sheet, range)}
          editing={readOnly ? undefined : editingOf(sheet)}
          menu={(range) => <SheetMenu sheet={sheet} range={range} readOnly={readOnly} />}
        />
      ) : total > 0 ? (
        <EmptyState icon={SearchX} title="No row matches">
          The filter looks at names, configs and traits.
        </EmptyState>
      ) : (
        <EmptyState
          icon={Table2}
          title={`No ${noun} yet`}
          action={<Button onClick={() => showPanel(noun)}>Go to the {noun}</Button>}
        >
          Each is a row here and each field a column, to compare and tune side by side.
          {kind === 'config' && ' Drop a CSV file on the editor to make configs from it.'}
        </EmptyState>
      )}
    </Panel>
  );
}

function Faults() {
  const undone = useSheetView((view) => view.undone);
  const faults = useProject(({ snapshot }) => (snapshot === undone?.snapshot ? undone.faults : undefined));
  if (!faults?.length) return null;
  return (
    <Banner
      tone="warning"
      label="Cells left out"
      action={<Button onClick={() => useSheetView.setState({ undone: undefined })}>Dismiss</Button>}
    >
      <strong>These were left out:</strong>
      <ul className={styles.faults} tabIndex={0}>
        {faults.slice(0, MOST_FAULTS).map((fault, index) => (
          <li key={index}>{fault}</li>
        ))}
        {faults.length > MOST_FAULTS && <li>And {(faults.length - MOST_FAULTS).toLocaleString('en')} more.</li>}
      </ul>
    </Banner>
  );
}

async function withClipboard(keys: string, act: (clipboard: Clipboard) => Promise<void>): Promise<void> {
  try {
    await act(navigator.clipboard);
  } catch {
    notify({ kind: 'info', text: `The browser keeps its clipboard from this menu. Press ${keysText(keys)} instead.` });
  }
}

function SheetMenu({ sheet, range, readOnly }: { sheet: Sheet; range: GridRange; readOnly: boolean }) {
  const { onPaste, onFill, onClear } = editingOf(sheet);
  const copy = () => withClipboard('Mod+C', (clipboard) => clipboard.writeText(copyText(sheet, range)));
  const paste = () => withClipboard('Mod+V', async (clipboard) => onPaste(range, await clipboard.readText()));
  return (
    <>
      <MenuItem icon={Copy} shortcut={keysText('Mod+C')} onSelect={copy}>
        Copy
      </MenuItem>
      <MenuItem icon={ClipboardPaste} shortcut={keysText('Mod+V')} disabled={readOnly} onSelect={paste}>
        Paste
      </MenuItem>
      <MenuItem icon={ArrowDownToLine} shortcut={keysText('Mod+D')} disabled={readOnly} onSelect={() => onFill(range)}>
        Fill down
      </MenuItem>
      <MenuItem icon={Undo2} shortcut={keysText('Delete')} disabled={readOnly} onSelect={() => onClear(range)}>
        Back to inherited
      </MenuItem>
      <MenuSeparator />
      <ScaleItems sheet={sheet} range={range} />
      <MenuItem icon={PanelRight} onSelect={() => reveal({ kind: sheet.kind, name: sheet.rows[range.top]!.name })}>
        Inspect
      </MenuItem>
    </>
  );
}

function ScaleItems({ sheet: { kind, rows, columns }, range }: { sheet: Sheet; range: GridRange }) {
  const column = columns[range.left]!;
  if (column.kind !== 'field' || !isNumeric(column.spec) || isBigInt(column.spec)) return null;
  const path = [column.trait, column.field];
  const { name } = rows[range.top]!;
  return (
    <>
      <VaryItem kind="scale" path={path}>
        Vary this column
      </VaryItem>
      {kind === 'config' && (
        <VaryItem kind="scale" name={name} path={path}>
          {`Vary it in the family of ${name}`}
        </VaryItem>
      )}
    </>
  );
}
