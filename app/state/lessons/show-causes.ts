import type { ValueRef } from '../../../engine/debug/probe.ts';
import type { Asked } from '../../../engine/protocol/cause-shapes.ts';
import type { Topics } from '../../../engine/protocol/table.ts';
import { followReading, isReadingOf } from '../debugger/chain.ts';
import { useWhy } from '../debugger/debugger.ts';
import { connection } from '../world/world.ts';

const MOST_READS = 100;

/** The first answer that is whole, or null once the world has stopped. */
function settled<Name extends 'writes' | 'cause'>(
  name: Name,
  request: Topics[Name]['request'],
  isWhole: (answer: NonNullable<Topics[Name]['answer']>) => boolean,
): Promise<Topics[Name]['answer']> {
  return new Promise((resolve) => {
    const subscription = connection().watch(name, request, (answer) => {
      if (answer && !isWhole(answer)) return;
      subscription.close();
      resolve(answer);
    });
  });
}

/** Opens the chain of a value's latest change, and follows it through these fields as far as each was read. */
export async function showCauses(subject: ValueRef, fields: readonly string[]): Promise<void> {
  const latest = { subject, held: false, origin: 'now', first: 0, count: 1 } as const;
  const list = await settled('writes', latest, ({ writes, fault, progress }) =>
    Boolean(writes.length > 0 || fault || progress.done === 1),
  );
  if (!list?.writes[0]) return;
  const { at, by } = list.writes[0];
  useWhy.setState({ opened: { at, by } });
  await follow({ subject, at, by }, fields, 0);
}

async function follow(asked: Asked, fields: readonly string[], level: number): Promise<void> {
  if (level === fields.length) return;
  const cause = await settled('cause', { asked, reads: MOST_READS }, ({ reached }) => reached === undefined);
  const { read = [], by } = cause?.step ?? {};
  const index = read.findIndex((reading) => isReadingOf(reading, fields[level]!));
  if (!by || index < 0) return;
  await follow(followReading(level, { index, reading: read[index]!, hunts: 0 }, by.name).asked, fields, level + 1);
}
