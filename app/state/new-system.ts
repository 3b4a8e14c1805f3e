import { freeName } from '../../engine/project/edits/free-name.ts';
import { addScript, freeScriptPath } from './files.ts';
import { openCode } from './navigation.ts';
import { notifyFaults } from './notices.ts';
import { useProject } from './project.ts';

const template = (name: string) => `import { system } from 'orrery-ecs';
import { Transform } from '../orrery.gen';

export default [
  system({
    name: '${name}',
    // What it reads goes in \`needs\`, what it changes in \`updates\`.
    updates: [Transform],
    run({ world, dt }) {
      world.query(Transform).each((transform) => {
        transform.rotation += dt;
      });
    },
  }),
];
`;

const BODY = { line: 11, column: 9 };

/** Adds a script that holds one working system, and opens it. */
export function newSystem(): void {
  const texts = [...useProject.getState().snapshot.files.values()].filter((content) => typeof content === 'string');
  const name = freeName('new-system', (name) => texts.some((text) => text.includes(name)));
  const file = freeScriptPath(name);
  const refusal = addScript(file, template(name));
  if (refusal) notifyFaults(refusal);
  else openCode({ file, ...BODY });
}
