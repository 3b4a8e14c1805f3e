import { once } from 'node:events';
import { debugViewOf, resourceViews } from '../core/debug-view.ts';
import { slotOf } from '../core/handle.ts';
import { TextQuery } from '../debug/query/compile.ts';
import { worldHash } from '../debug/world-view.ts';
import { catalogueOf } from '../project/world/catalogue.ts';
import type { Subcommand } from './command.ts';
import { fromOption, RUN_OPTIONS, startRun } from './run-options.ts';
import { runTicks } from './start-project.ts';

export const run: Subcommand = {
  usage: 'run DIR --ticks N [--seed N] [--threads N] [--scene NAME] [--set TARGET=VALUE] [--query QUERY]',
  summary: "Runs the project, with your own rights, and prints the world's resources and entities as JSON.",
  operands: ['DIR'],
  options: {
    ...RUN_OPTIONS,
    query: { value: 'QUERY', help: "Print only the entities that match, such as 'Fish, Health.current < 5'." },
  },
  async run(call) {
    const { world, document, ticks } = await startRun(call);
    const { storage } = world.state;
    const asked = call.text('query') ?? '';
    const query = fromOption('--query', asked, () => new TextQuery(asked, storage, catalogueOf(document)));
    runTicks(world, ticks);
    const entities = query.entities().sort((a, b) => slotOf(a) - slotOf(b));

    // One entity to a line, written in pieces, because a large world's JSON is longer than a string can be.
    const resources = JSON.stringify(resourceViews(storage));
    let text = `{\n  "tick": ${ticks},\n  "hash": "${worldHash(world)}",\n  "resources": ${resources},\n  "entities": [`;
    let separator = '\n    ';
    for (const entity of entities) {
      text += separator + JSON.stringify(debugViewOf(storage, entity));
      separator = ',\n    ';
      if (text.length < 1 << 20) continue;
      if (!process.stdout.write(text)) await once(process.stdout, 'drain');
      text = '';
    }
    process.stdout.write(`${text}\n  ]\n}\n`);
  },
};
