import { fingerprint } from '../../project/fingerprint.ts';
import { LIBRARY_FORMAT } from '../../project/scripts/library-path.ts';
import { type InstalledPackage, licenceOf } from './installed.ts';

const firstLine = (rest: string) => `// Orrery library, format ${LIBRARY_FORMAT}, fingerprint ${fingerprint(rest)}\n`;

/** One of a library's files: a fingerprint, the licences of the packages that it holds, and its body. */
export function libraryFile(specifier: string, packages: readonly InstalledPackage[], body: string): string {
  const licences = packages.flatMap((each) => {
    const { name = 'not stated', texts } = licenceOf(each);
    return ['', `${each.title}, licence: ${name}`, ...texts.flatMap((text) => ['', text])];
  });
  const lines = [`Made by \`orrery add ${specifier}\`. Do not edit it: run that again to update it.`, ...licences]
    .flatMap((text) => text.split(/\r\n|[\n\r\u2028\u2029]/))
    .map((line) => `// ${line}`.trimEnd());
  const rest = `${lines.join('\n')}\n${body.replace(/\r\n?/g, '\n')}`;
  return firstLine(rest) + rest;
}

/** Whether nobody has changed such a file. */
export function isAsAdded(text: string): boolean {
  return text.startsWith(firstLine(text.slice(text.indexOf('\n') + 1)));
}
