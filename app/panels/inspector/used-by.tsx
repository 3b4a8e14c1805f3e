import type { SpawnerSpec } from '../../../engine/project/document.ts';
import { type Uses, usersOf } from '../../../engine/project/edits/users.ts';
import { useDocument } from '../../state/project/project.ts';
import type { Subject } from '../../state/entities/selection.ts';
import styles from './inspector.module.css';
import { LinkList } from './link-list.tsx';
import { Section } from './section.tsx';

/** Links to the configs, entities and children whose own recipe passes `uses`, and the spawners that pass `spawns`. */
export function UsedBy({ uses, spawns = () => false }: { uses: Uses; spawns?(spawner: SpawnerSpec): boolean }) {
  const document = useDocument();
  const { users, elsewhere } = usersOf(document, uses);
  const spawners = (document.spawners ?? []).filter(spawns).map(({ id }): Subject => ({ kind: 'spawner', name: id }));
  const others =
    elsewhere + Object.values(document.scenes ?? {}).flatMap((scene) => scene.spawners?.filter(spawns) ?? []).length;
  if (users.length + spawners.length + others === 0) return null;
  return (
    <Section title="Used by">
      <div className={styles.inset}>
        <LinkList subjects={[...spawners, ...users]}>{others > 0 && <span>{others} in other scenes</span>}</LinkList>
      </div>
    </Section>
  );
}
