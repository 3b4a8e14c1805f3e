import { CopyPlus, Pencil, Plus, Trash2 } from 'lucide-react';
import { MAIN_SCENE } from '../../../engine/project/scenes.ts';
import { currentScene, type Refusal } from '../../state/project/project.ts';
import { createScene, deleteScene, freeSceneName, renameScene } from '../../state/project/scenes.ts';
import { createStore } from '../../state/store.ts';
import type { Command } from '../../state/ui/command.ts';

export interface NameQuestion {
  readonly title: string;
  readonly verb: string;
  readonly name: string;
  answer(name: string): Refusal;
}

export const useNameQuestion = createStore<{ readonly question?: NameQuestion }>('app', {});

const askName = (question: NameQuestion) => useNameQuestion.setState({ question });
const enabled = () => currentScene() !== MAIN_SCENE;

export const SCENE_COMMANDS = {
  create: {
    title: 'New scene…',
    icon: Plus,
    run: () => askName({ title: 'New scene', verb: 'Create', name: freeSceneName('Scene 2'), answer: createScene }),
  },
  duplicate: {
    title: 'Duplicate this scene…',
    icon: CopyPlus,
    run(like = currentScene()) {
      const name = freeSceneName(like || 'Scene 2');
      askName({ title: 'Duplicate the scene', verb: 'Duplicate', name, answer: (name) => createScene(name, like) });
    },
  },
  rename: {
    title: 'Rename this scene…',
    icon: Pencil,
    enabled,
    run: (name = currentScene()) =>
      askName({ title: 'Rename the scene', verb: 'Rename', name, answer: (to) => renameScene(name, to) }),
  },
  delete: { title: 'Delete this scene', icon: Trash2, enabled, run: () => deleteScene(currentScene()) },
} satisfies Record<string, Command>;
