import { Trash2 } from 'lucide-react';
import type { CellKind } from '../../../../engine/core/tiles/tile-map.ts';
import { withKind, withoutKind } from '../../../../engine/project/edits/paint.ts';
import { editTileMap } from '../../../state/project/tile-maps.ts';
import { notifyUndoable } from '../../../state/project/undo-notice.ts';
import { notifyFaults } from '../../../state/ui/notices.ts';
import { IconButton } from '../../../widgets/base/button.tsx';
import { Checkbox } from '../../../widgets/base/inputs.tsx';
import { ColorControl } from '../../../widgets/fields/color-control.tsx';
import { DraftInput } from '../../../widgets/forms/draft-input.tsx';
import styles from './paint.module.css';

interface KindFormProps {
  path: string;
  number: number;
  kind: CellKind;
}

/** Edits one kind of a map that was not imported. */
export function KindForm({ path, number, kind }: KindFormProps) {
  const change = (changes: Partial<CellKind>, squash?: string) =>
    editTileMap(`Edit ${kind.name}`, path, (map) => withKind(map, number, { ...map.kinds[number]!, ...changes }), {
      squash,
    });

  function remove() {
    const refusal = editTileMap(`Delete ${kind.name}`, path, (map) => withoutKind(map, number));
    if (refusal) notifyFaults(refusal);
    else notifyUndoable(`Deleted ${kind.name}, and emptied its cells.`);
  }

  return (
    <div role="group" aria-label={`The kind ${kind.name}`} className={styles.form}>
      <DraftInput label="Name of the kind" value={kind.name} onCommit={(name) => change({ name: name.trim() })} />
      <div>
        <ColorControl
          field={{ type: 'color' }}
          path={[]}
          name="the kind's colour"
          value={kind.color ?? '#00000000'}
          mixed={false}
          readOnly={false}
          onChange={(color, squash) => change({ color: String(color) }, squash)}
        />
      </div>
      <div>
        <Checkbox checked={kind.solid ?? false} onChange={(solid) => notifyFaults(change({ solid }))}>
          Solid
        </Checkbox>
        <IconButton icon={Trash2} label={`Delete ${kind.name}`} onClick={remove} />
      </div>
    </div>
  );
}
