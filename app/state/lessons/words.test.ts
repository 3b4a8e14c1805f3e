import { beforeAll, expect, test } from 'vitest';
import type { LessonKit } from '../../../engine/lessons/kit.ts';
import type { LessonStep } from '../../../engine/lessons/format.ts';
import { spansOf } from '../../../engine/lessons/markup.ts';
import { ACCESS_RULES, type Word, WORDS } from '../../../engine/lessons/vocabulary.ts';
import { replaceProject, useProject } from '../project/project.ts';
import { newSystem } from '../project/scripts/new-system.ts';
import { fileText, snapshotOf } from '../project/snapshot.ts';
import { GLOSSARY } from '../ui/glossary.ts';
import { LESSON_NAMES, servePublic } from './lessons.fixture.ts';
import { fetchKit } from './shelf.ts';
import { panelsOf } from './step-panels.ts';

/** How a word is met, where that is not as itself with an ending. Some are plain English too, and count only as code. */
const USES: Partial<Record<Word, RegExp>> = {
  has: /`has`|\bhas\(/,
  access: /\baccess\b|`(needs|reads|updates|writes)\b|\b(needs|reads|updates|writes): \[/,
  present: /['`]present['`]/,
  'steady step': /\bsteady\b/i,
  'deferred change': /\bdefer/i,
};
const useOf = (word: Word) => USES[word] ?? new RegExp(`\\b${word.replace(/y$/, '(y|ie)')}(s|ed|ing)?\\b`, 'i');

/** The words that the Systems panel shows of any project. */
const IN_SYSTEMS_PANEL = 'steady stage ambiguities';

let kits: LessonKit[];
beforeAll(async () => {
  servePublic();
  kits = await Promise.all(LESSON_NAMES.map(fetchKit));
});

/** In the order of reading. The title, and the code and panel on show, are explained by the text beside them. */
function linesOf(step: LessonStep, { files }: LessonKit): string[] {
  const { line, centre } = panelsOf(step);
  const code = line ? String(files.get(line.file)) : '';
  const phases = [...files.values()].flatMap((held) => (typeof held === 'string' && held.match(/phase: '\w+'/g)) || []);
  const shown = [step.title, code, ...(centre.includes('systems') ? [IN_SYSTEMS_PANEL, ...phases] : [])];
  return [...step.text, ...shown, ...step.checks.map(({ say }) => say), ...(step.hints ?? []), ...step.done];
}

test.each(WORDS)('“%s” is marked where a learner first meets it', (word) => {
  const lines = kits.flatMap((kit) => kit.lesson.steps.flatMap((step) => linesOf(step, kit)));
  const isMarked = (line: string) => spansOf(line).some((span) => span.kind === 'term' && span.word === word);
  const early = lines.find((line) => isMarked(line) || useOf(word).test(line));
  expect(early && !isMarked(early) ? early : undefined).toBeUndefined();
});

test('the four lists are taught in the same words by the lesson, the glossary and a new system', () => {
  replaceProject(snapshotOf(new Map([['orrery.json', '{ "orrery": 1 }']])));
  newSystem();
  const taught = kits.flatMap(({ lesson }) => lesson.steps).find(({ title }) => title === 'Say what you touch')!;
  const template = fileText(useProject.getState().snapshot, 'scripts/new-system.ts');
  for (const text of [taught.text.join(), GLOSSARY.access.meaning, template])
    for (const rule of ACCESS_RULES) expect(text).toContain(rule);
});
