import { ACCESS_RULES } from '../../../../engine/lessons/vocabulary.ts';
import { freeName } from '../../../../engine/project/edits/free-name.ts';
import { createStore } from '../../store.ts';
import { openCode } from '../../ui/navigation.ts';
import { notifyFaults } from '../../ui/notices.ts';
import { isSpatial } from '../../world/dimensions.ts';
import { type Refusal, useProject } from '../project.ts';
import { addScript, freeScriptPath, renameScript } from './files.ts';

const template = (name: string, trait: string, angle: string) => `import { system } from 'orrery-ecs';
import { ${trait} } from '../orrery.gen';

export default [
  system({
    name: '${name}',
${ACCESS_RULES.map((rule) => `    // ${rule}`).join('\n')}
    updates: [${trait}],
    run({ world, dt }) {
      world.query(${trait}).each((transform) => {
        transform.${angle} += dt;
      });
    },
  }),
];
`;

const BODY = { line: 13, column: 9 };

export interface NewSystem {
  readonly name: string;
  readonly file: string;
}

/** The system that waits for its name to be typed. */
export const useNewSystem = createStore<{ readonly unnamed?: NewSystem }>('project', {});

/** Adds a script that holds one working system, shows it, and asks for its name. */
export function newSystem(): void {
  const texts = [...useProject.getState().snapshot.files.values()].filter((content) => typeof content === 'string');
  const name = freeName('new-system', (name) => texts.some((text) => text.includes(name)));
  const file = freeScriptPath(name);
  const text = isSpatial() ? template(name, 'Transform3D', 'rotationY') : template(name, 'Transform', 'rotation');
  const refusal = addScript(file, text);
  if (refusal) return notifyFaults(refusal);
  useNewSystem.setState({ unnamed: { name, file } });
  openCode({ file, ...BODY, quietly: true });
}

/** Names both the system and its script. `done` is given the script's new path. */
export function nameNewSystem({ name, file }: NewSystem, typed: string, done: (path: string) => void): Refusal {
  const to = typed.trim().replace(/\.ts$/, '');
  if (to === '') return [{ message: 'A system needs a name.' }];
  const path = `scripts/${to}.ts`;
  const also = to === name ? undefined : ({ of: 'system', from: name, to } as const);
  return renameScript(file, path, { also, quietly: true, done: () => done(path) });
}

/** Puts the caret in a new system's body. */
export function writeNewSystem(file: string): void {
  openCode({ file, ...BODY });
}
