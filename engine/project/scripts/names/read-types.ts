import type { ScriptWord } from './parse-script.ts';
import type { ScriptFlow } from './script-flow.ts';
import { type Findings, membersOf, NONE, rowsOf, type NameSite, sitesOf, type PossibleValues } from './values.ts';

/** Notes what a script's types name through `typeof`, as in `typeof configs.Fish` and `ValuesOf<typeof Team>['side']`. */
export function readTypes(findings: Findings, { file, script }: ScriptFlow): void {
  const tokens = script.typeTokens;
  const textAt = (index: number) => tokens[index]?.text;

  function memberOf(holders: PossibleValues, word: ScriptWord, form: NameSite['form']): PossibleValues {
    const [key] = sitesOf(findings.once(word, 'type', () => ({ site: { ...word, file, form } })));
    return membersOf(holders, key!);
  }

  tokens.forEach(({ text }, index) => {
    const variable = text === 'typeof' && script.outermost.get(textAt(index + 1) ?? '');
    if (!variable) return;
    let values = findings.held(variable);
    let at = index + 2;
    while (at + 1 < tokens.length) {
      const next = tokens[at + 1]!;
      if (textAt(at) === '.') {
        values = memberOf(values, next, 'member');
        at += 2;
      } else if (textAt(at) === '[' && textAt(at + 2) === ']') {
        const isString = next.end - next.start > next.text.length;
        values = isString ? memberOf(values, next, 'string') : values.flatMap((list) => list.items?.() ?? NONE);
        at += 3;
      } else if (textAt(at) === '>' && textAt(index - 2) === 'ValuesOf') {
        values = rowsOf(values);
        at += 1;
      } else break;
    }
  });
}
