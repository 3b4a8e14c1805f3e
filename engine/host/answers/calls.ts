import { TileLayer } from '../../core/built-ins.ts';
import type { Entity } from '../../core/handle.ts';
import { own } from '../../core/json.ts';
import { entityOf, wholeOf } from '../../debug/entities.ts';
import type { LiveEdit } from '../../debug/live-edits.ts';
import { boundsOf } from '../../frame/collect.ts';
import { pictureOf } from '../../frame/picture.ts';
import { placementsOf } from '../../frame/placements.ts';
import { BY_TRANSFORM_3D } from '../../frame/space/space-poses.ts';
import type { Session } from '../session.ts';
import type { Answers } from './answer-types.ts';
import type { DebuggerRow } from './debugging.ts';
import { specsOf } from './entity-specs.ts';
import { openWayTo, treeOf } from './entity-tree.ts';

const refOf = ({ world }: Session, entity: Entity) =>
  world.alive(entity) ? world.state.storage.labels.nameOf(entity) : null;

export function questionsOf(session: Session): Omit<Answers<'question'>, DebuggerRow | 'selected' | 'tapePiece'> {
  const entitiesOf = (refs: readonly string[]) => refs.flatMap((ref) => entityOf(session.world, ref) || []);
  return {
    identify({ handles, wholes }) {
      const { world } = session;
      const meant = (handle: number) => (wholes && world.alive(handle) ? wholeOf(world.state.storage, handle) : handle);
      return handles.flatMap((handle) => refOf(session, meant(handle)) ?? []);
    },
    rows: (request) => treeOf(session, request).rows(request.first, request.count),
    reveal({ key, filter, toggled: before }) {
      const entity = entityOf(session.world, key);
      const toggled = filter.trim() || !entity ? before : openWayTo(session.world.state.storage, entity, before);
      const index = treeOf(session, { filter, toggled }).indexOf(entity || key);
      return index < 0 ? null : { index, toggled };
    },
    specs: ({ refs }) => specsOf(session.world.state.storage, entitiesOf(refs)),
    placements: ({ refs }) => placementsOf(session.world, session.placing, entitiesOf(refs), session.spacePlacing),
    bounds: (request) => boundsOf(session.world, session.placing, request),
    picture(of) {
      const part =
        'config' in of ? own(session.project.definitions.configs, of.config) : TileLayer({ asset: of.tileMap });
      return part ? pictureOf(part, session.world) : null;
    },
    tileMap({ path }) {
      const loaded = session.world.state.tileMaps.find(path);
      return loaded instanceof Error ? null : { text: loaded.text, version: loaded.version };
    },
  };
}

export function commandsOf(session: Session): Answers<'command'> {
  const apply = (edit: LiveEdit) => refOf(session, session.apply({ kind: 'edit', edit }) as Entity);
  return {
    play: () => session.play(),
    pause: () => session.pause(),
    step: () => session.step(),
    setSpeed: ({ speed }) => session.setSpeed(speed),
    enableSystem: ({ name, enabled }) => session.apply({ kind: 'enable', name, enabled }),
    edit: apply,
    editAll: ({ edits }) => edits.map(apply),
    setTransforms({ changes, spatial }) {
      for (const [ref, values] of changes) {
        const { world } = session;
        const placing = spatial ? (session.spacePlacing ?? BY_TRANSFORM_3D) : session.placing;
        const entity = entityOf(world, ref);
        if (!entity) continue;
        if (!world.has(entity, placing.trait)) apply({ op: 'add', ref, trait: placing.trait.name });
        apply({ op: 'set', ref, ...placing.edit(world, entity, values) });
      }
    },
    despawn({ refs }) {
      for (const ref of refs) if (entityOf(session.world, ref)) apply({ op: 'despawn', ref });
    },
    seek: (instant) => session.seek(instant),
    stepSystem: () => session.step('moment'),
    stepBack({ by }) {
      const { timeline } = session.recorded();
      const { instant } = timeline.head;
      session.seek(by === 'system' ? timeline.before(instant) : { tick: instant.tick - 1 });
    },
    branch: () => session.recorded().branch(),
    setBudget: ({ bytes }) => session.setBudget(bytes),
    setBreakpoints: ({ conditions }) => session.setBreakpoints(conditions),
    editMatches: ({ query, edit }) => session.apply({ kind: 'bulk', query, edit }) as number,
  };
}
