// Runs every engine on every case, each in a process of its own, and judges Orrery's figures against its targets.
import { CASES } from './cases.js';
import { figure, table, target } from './report.js';
import { takeTurns } from './take-turns.js';

const COLUMNS = {
  'orrery-script': 'script `each`',
  'orrery-script-chunks': 'script `chunks`',
  orrery: 'library',
  'orrery-each': 'library `each`',
  'orrery-batch': 'batch',
  'orrery-flag': 'flag',
  'orrery-thread': '1 thread',
  'orrery-threads': '2 threads',
  bare: 'bare arrays',
  piecs: 'piecs',
  bitecs: 'bitecs',
  oecs: 'oecs',
  'oecs-batch': 'oecs batch',
  koota: 'koota',
  'koota-each': 'koota `updateEach`',
};
const PEERS = ['piecs', 'bitecs', 'oecs', 'oecs-batch', 'koota'];
const LOOPS = ['packed', 'simple', 'fragmented', 'move'];

export async function engineReport() {
  const results = {};
  for (const name of Object.keys(CASES)) {
    console.error(`Measuring ${name}…`);
    results[name] = await takeTurns(Object.keys(COLUMNS), name);
  }
  const rows = Object.entries(CASES).map(([name, { title, unit }]) => [
    `${title} (${unit})`,
    ...Object.keys(COLUMNS).map((engine) => figure(results[name][engine])),
  ]);
  return { figures: table(['case', ...Object.values(COLUMNS)], rows), targets: targetsOf(results) };
}

function targetsOf(results) {
  const fastest = (name) => Math.min(...PEERS.map((peer) => results[name][peer] ?? Infinity));
  const against = (name, ours, theirs, most) =>
    target(`${name}: ${COLUMNS[ours]} against ${COLUMNS[theirs]}`, results[name][ours] / results[name][theirs], most);
  const againstPeers = (name, ours, most) =>
    target(`${name}: ${COLUMNS[ours]} against the fastest peer`, results[name][ours] / fastest(name), most);
  return [
    ...LOOPS.map((name) => againstPeers(name, 'orrery-script', name === 'move' ? 0.8 : 1)),
    ...LOOPS.map((name) => againstPeers(name, 'orrery-script-chunks', name === 'move' ? 0.8 : 1)),
    ...LOOPS.map((name) => againstPeers(name, 'orrery-each')),
    ...['cycle', 'tag', 'spawn'].map((name) => against(name, 'orrery', 'oecs', 1)),
    ...['cycle', 'tag', 'spawn'].map((name) => againstPeers(name, 'orrery-batch', 1)),
    againstPeers('tag', 'orrery-flag'),
    target('memory for an entity with four floats', results.memory.orrery, 44, ' B'),
    against('heavy', 'orrery-threads', 'orrery-thread', 1 / 1.6),
    againstPeers('move', 'orrery-threads', 1),
  ];
}
