// npm run bench [-- engine | examples | untraced | drawing | sweeps | recorder | editor | SCENARIO...]: prints the tables of docs/performance.md. Run it on an idle machine.
import { cpus } from 'node:os';
import { fail } from '../../scripts/shell.js';
import { drawingTargets } from './drawing.js';
import { editorTargets, SCENARIOS } from './editor/scenarios.js';
import { engineReport } from './engine-table.js';
import { exampleTargets, untracedTargets } from './examples.js';
import { librarySize } from './library-size.js';
import { table } from './report.js';
import { flightTargets } from './flight.js';
import { sweepTargets } from './sweeps.js';

const asked = process.argv.slice(2);
const wants = (part) => asked.length === 0 || asked.includes(part);
const targets = [];

const known = ['engine', 'examples', 'untraced', 'drawing', 'sweeps', 'recorder', 'editor', ...Object.keys(SCENARIOS)];
const unknown = asked.find((part) => !known.includes(part));
if (unknown) fail(`There is no part "${unknown}". The parts are: ${known.join(', ')}.`);

console.log(`${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}\n`);
if (wants('engine')) {
  const report = await engineReport();
  console.log(`${report.figures}\n`);
  targets.push(...report.targets, await librarySize());
}
if (wants('examples')) targets.push(...(await exampleTargets()));
if (wants('untraced')) targets.push(...(await untracedTargets()));
if (wants('drawing')) targets.push(...(await drawingTargets()));
if (wants('sweeps')) targets.push(...(await sweepTargets()));
if (wants('recorder')) targets.push(...(await flightTargets()));
const scenarios = Object.keys(SCENARIOS).filter((name) => wants('editor') || wants(name));
if (scenarios.length > 0) targets.push(...(await editorTargets(scenarios)));
console.log(table(['what', 'measured', 'at most', ''], targets));
