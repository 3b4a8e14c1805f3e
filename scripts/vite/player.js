import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import subsetFont from 'subset-font';
import { build } from 'vite';
import { ROOT } from '../places.js';
import { virtualModule } from './virtual-module.js';

const FONT = join(ROOT, 'node_modules/@fontsource-variable/inter');
const LICENCES = 'licences.md';

/** @param {string} text */
const commentOf = (text) => `/*\n${text.replaceAll('*/', '* /').trim()}\n*/`;

/** The parts of an exported page, as texts: the player for flat games, that for three dimensions, and the font. */
export function player() {
  return [
    ...['flat', 'space'].map((name) => virtualModule(`player/${name}`, () => bundle(name))),
    virtualModule('player/font', font),
  ];
}

/**
 * One classic script, since a page that is opened from a disk can load no module.
 * @param {string} name
 */
async function bundle(name) {
  const result = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    root: ROOT,
    build: {
      write: false,
      target: 'es2022',
      license: { fileName: LICENCES },
      lib: { entry: join(ROOT, `app/player/entries/${name}.ts`), formats: ['iife'], name: 'player' },
    },
  });
  const files = [result].flat().flatMap((built) => ('output' in built ? built.output : []));
  const script = files.find((file) => file.type === 'chunk');
  const licences = files.find((file) => file.fileName === LICENCES);
  if (!script || licences?.type !== 'asset') throw new Error('Bundling the player gave no output.');
  return { value: `${script.code}\n${commentOf(String(licences.source))}`, sources: script.moduleIds };
}

/** Only the weights that Text has, and the letters of English or of western Europe. That is a third or a half of the bytes. */
async function font() {
  const whole = readFileSync(join(FONT, 'files/inter-latin-wght-normal.woff2'));
  const options = {
    targetFormat: 'woff2',
    keepFeatures: ['kern', 'calt'],
    variationAxes: { wght: { min: 400, max: 700 } },
  };
  /** @param {number} count */
  const first = async (count) =>
    (await subsetFont(whole, `${String.fromCharCode(...Array(count).keys())}‘’“”–—…€`, options)).toString('base64');
  const licence = commentOf(readFileSync(join(FONT, 'LICENSE'), 'utf8'));
  return { value: { ascii: await first(128), latin: await first(256), licence }, sources: [] };
}
