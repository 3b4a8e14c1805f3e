import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const ROOT = new URL('../', import.meta.url);
const manual = readdirSync(new URL('docs', ROOT)).filter((name) => name.endsWith('.md'));

/** A page without its listings, in which a `#` starts no heading. */
const proseOf = (page: URL) => readFileSync(page, 'utf8').replace(/^ *```.*?^ *```/gms, '');

function linksIn(page: URL): string[] {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, '');
  const targets = [...prose.matchAll(/(?:\]\(|\b(?:src|href)=")([^\s)"]+)/g)].map(([, target]) => target);
  return targets.filter((target) => !/^[a-z]+:/.test(target));
}

/** As GitHub makes them from headings. */
function anchorsIn(page: URL): string[] {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-'));
}

function resolves(link: URL): boolean {
  if (!existsSync(link)) return false;
  return link.hash === '' || anchorsIn(link).includes(decodeURIComponent(link.hash.slice(1)));
}

test.each(['README.md', ...manual.map((name) => `docs/${name}`)])('every link and picture in %s resolves', (path) => {
  const page = new URL(path, ROOT);
  expect(linksIn(page).filter((target) => !resolves(new URL(target, page)))).toEqual([]);
});

test('the contents list every page of the manual', () => {
  const listed = linksIn(new URL('docs/README.md', ROOT));
  expect(manual.filter((name) => name !== 'README.md' && !listed.includes(name))).toEqual([]);
});
