// Loads a project of one script, which so goes through the compiler as a user's does.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadFolder } from 'orrery-ecs/node';

const PAIR = { fields: { x: 'f32', y: 'f32' } };

export const movers = (count) => ({
  traits: { Position: PAIR, Velocity: PAIR },
  configs: { Mover: { traits: { Position: {}, Velocity: { x: 1, y: 2 } } } },
  spawners: [{ id: 'all', count, configs: { Mover: 1 } }],
});

/** `spec` is the text of one system's options, in which all of the project's traits can be named. */
export async function projectOf(document, spec, options) {
  const dir = mkdtempSync(join(tmpdir(), 'orrery-bench-'));
  const script = `import { system } from 'orrery-ecs';
import { ${Object.keys(document.traits)} } from './orrery.gen';
export default [system({ name: 'measured', ${spec} })];`;
  writeFileSync(join(dir, 'orrery.json'), JSON.stringify({ orrery: 1, ...document, scripts: ['main.ts'] }));
  writeFileSync(join(dir, 'main.ts'), script);
  try {
    return await loadFolder(dir, options);
  } finally {
    rmSync(dir, { recursive: true });
  }
}
