const TRAITS = [
  'Motion',
  'Force',
  'Health',
  'Armour',
  'Sight',
  'Goal',
  'Route',
  'Hunger',
  'Mood',
  'Cargo',
  'Heat',
  'Noise',
];
const VERBS = ['sense', 'plan', 'apply', 'limit', 'decay', 'blend', 'share', 'check', 'report'];

/** A hundred systems over a dozen traits, with edges, ambiguities and a barrier. */
export function crowdedProject(): Record<string, string> {
  const systems = Array.from({ length: 100 }, (_, index) => {
    const at = index % TRAITS.length;
    const trait = TRAITS[at]!;
    const round = Math.floor(index / TRAITS.length);
    const phase = ['input', 'steady', 'steady', 'steady', 'steady', 'update', 'update', 'update', 'present'][round];
    const needs = at < 3 ? '' : TRAITS[(at * 5 + round) % (at - 1)];
    const run = `run: ({ world }) => world.query(${trait}).each((it) => void it.value++)`;
    return `${index === 36 ? 'barrier(), ' : ''}system({ name: '${VERBS[round]}${trait}', phase: '${phase}', ${round % 2 ? 'needs' : 'reads'}: [${needs}], ${round % 4 === 1 ? 'updates' : 'writes'}: [${trait}], ${run} }),`;
  });
  const traits = Object.fromEntries(TRAITS.map((name) => [name, { fields: { value: 'f32' } }]));
  const entities = [{ id: 'one', traits: Object.fromEntries(TRAITS.map((name) => [name, {}])) }];
  return {
    'orrery.json': JSON.stringify({ orrery: 1, name: 'Crowd', traits, entities, scripts: ['main.ts'] }),
    'main.ts': `import { barrier, system } from 'orrery-ecs';
import { ${TRAITS.join(', ')} } from './orrery.gen';
export default [\n${systems.join('\n')}\n];\n`,
  };
}
