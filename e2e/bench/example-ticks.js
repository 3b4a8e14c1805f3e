// One build on one example, in a process that examples.js starts with the arguments LIB FOLDER.
// It answers each number of ticks with the milliseconds that they took.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const [lib, folder] = process.argv.slice(2);
const { loadFolder } = await import(pathToFileURL(join(lib, 'node.js')).href);
const { world } = await loadFolder(folder);

process.on('message', (ticks) => {
  const start = performance.now();
  for (let tick = 0; tick < ticks; tick++) world.tick(1 / 60);
  process.send(performance.now() - start);
});
process.on('disconnect', () => process.exit());
process.send(true);
