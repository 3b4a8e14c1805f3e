import { ChevronDown, Clapperboard } from 'lucide-react';
import { counted } from '../../../engine/core/counted.ts';
import { findAllProblems } from '../../../engine/project/check/problems.ts';
import { isInScene, MAIN_SCENE, sceneNames } from '../../../engine/project/scenes.ts';
import { useProject } from '../../state/project/project.ts';
import { openScene, sceneTitle, useScene } from '../../state/project/scenes.ts';
import { useElsewhere } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { CommandItems } from '../../widgets/base/command-items.tsx';
import { Menu, MenuItem, MenuSeparator } from '../../widgets/base/menu.tsx';
import { SCENE_COMMANDS } from './scene-commands.ts';
import styles from './scene-menu.module.css';

export function SceneMenu() {
  const open = sceneTitle(useScene());
  const elsewhere = useElsewhere();
  const title = elsewhere === undefined ? open : `Now in ${sceneTitle(elsewhere)}`;
  const hint = elsewhere === undefined ? undefined : `Stop returns to ${open}.`;
  const trigger = (
    <Button variant="ghost" icon={Clapperboard} className={styles.scene} aria-label={`Scene: ${title}`} title={hint}>
      <span>{title}</span>
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <Scenes />
      <MenuSeparator />
      <CommandItems commands={Object.values(SCENE_COMMANDS)} />
    </Menu>
  );
}

function Scenes() {
  const document = useProject(({ snapshot }) => snapshot.document);
  const open = useScene();
  const troubled = findAllProblems(document).map(({ path = [] }) =>
    isInScene(path) ? MAIN_SCENE : path[0] === 'scenes' && path[1],
  );
  return sceneNames(document).map((name) => {
    const problems = troubled.filter((scene) => scene === name).length;
    return (
      <MenuItem
        key={name}
        checked={name === open}
        shortcut={problems > 0 ? counted(problems, 'problem') : undefined}
        onSelect={() => openScene(name)}
      >
        {sceneTitle(name)}
      </MenuItem>
    );
  });
}
