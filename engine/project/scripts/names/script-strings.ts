import type { Place } from '../../fault.ts';
import { literalsOf } from './literals.ts';
import { parseScript } from './parse-script.ts';

export interface ScriptString {
  readonly text: string;
  readonly isStart: boolean;
  readonly place: Place;
}

/** Those that could be a path, or the start of one. In a script that cannot be parsed, whatever stands between quotes. */
export function pathsInScript(file: string, source: string): ScriptString[] {
  const script = parseScript(source);
  const quoted = () =>
    [...source.matchAll(/(?<=(['"`]))[^'"`\n]+(?=\1)/g)].map(({ 0: text, index }) => ({
      text,
      start: index,
      isStart: false,
    }));
  let line = 1;
  let counted = 0;
  return (script ? literalsOf(file, script) : quoted())
    .filter(({ text }) => /[./]/.test(text))
    .sort((a, b) => a.start - b.start)
    .map(({ text, isStart, start }) => {
      for (; counted < start; counted++) if (source[counted] === '\n') line++;
      return { text, isStart, place: { file, line } };
    });
}
