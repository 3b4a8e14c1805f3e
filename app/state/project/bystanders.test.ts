import { expect, test } from 'vitest';
import { bystandersAmong } from './bystanders.ts';
import { historyOf } from './history.ts';
import { snapshotOf } from './snapshot.ts';

test.each(['./lib', './lib/', './lib/index.js', '../scripts/lib'])(
  'a script that is imported as %s is a part of the project, and one beside it is not',
  (specifier) => {
    const files = {
      'orrery.json': JSON.stringify({ orrery: 1, scripts: ['scripts/main.ts'] }),
      'scripts/main.ts': `import '${specifier}';`,
      'scripts/lib/index.ts': '',
      'scripts/lib/spare.ts': '',
    };
    const history = historyOf(snapshotOf(new Map(Object.entries(files))));
    expect(bystandersAmong(history, ['scripts/lib/index.ts', 'scripts/lib/spare.ts'])).toEqual([
      'scripts/lib/spare.ts',
    ]);
  },
);
