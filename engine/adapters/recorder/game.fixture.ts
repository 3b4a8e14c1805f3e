import type { Adapter } from '../adapter.ts';
import type { LiveEdit } from '../../debug/live-edits.ts';
import { TextQuery } from '../../debug/query/compile.ts';
import { treeOf } from '../../host/answers/entity-tree.ts';
import { Mirror } from '../tape/mirror.ts';
import { Recorder } from './recorder.ts';
import { writeBack } from './write-back.ts';

/** Records a game, and looks at it as the editor does. Each question first takes in what the game has changed. */
export function watching<Entity>(adapter: Adapter<Entity>) {
  const recorder = new Recorder(adapter);
  const mirror = new Mirror(recorder.tape);
  const { world } = mirror;
  const { storage } = world.state;
  /** Gives the position that it shows. */
  function look(position?: number): number {
    if (position === undefined) recorder.capture({ kind: 'system', name: 'change' });
    mirror.show(position ?? recorder.tape.end);
    return mirror.cursor.position;
  }
  look();
  return {
    recorder,
    mirror,
    look,
    traitsOf(id: string, position?: number) {
      look(position);
      return world.debug(world.find(id)).traits;
    },
    query(text: string, position?: number) {
      look(position);
      const matches = new TextQuery(text, storage, { configs: new Map(), ids: new Set() }).entities();
      return matches.map((entity) => storage.labels.nameOf(entity)).sort();
    },
    /** Each row's id after a dash for each ancestor. */
    tree(position?: number) {
      look(position);
      const session = { world, project: { sources: { document: {} } } };
      const rows = treeOf(session as never, { filter: '', toggled: [] }).rows(0, 99);
      return rows.map(({ key, depth }) => '-'.repeat(depth) + key).filter((row) => row !== '0');
    },
    edit(edit: LiveEdit) {
      look();
      writeBack(recorder, mirror, edit);
    },
  };
}
