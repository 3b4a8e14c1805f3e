import { createStore } from '../store.ts';
import { showPanel } from '../ui/navigation.ts';

/** What the user has asked of the past at one line of a script. */
export interface LineQuestion {
  readonly file: string;
  readonly line: number;
  /** Empty until it has been typed. */
  readonly expression: string;
  readonly condition: string;
  /** Only in the turns of the selected entity. */
  readonly selectedOnly: boolean;
}

export const useLineQuestion = createStore<{ readonly question?: LineQuestion }>('project', {});

/** Opens the question in the Console. `expression` is what to start from. */
export function askAtLine(file: string, line: number, expression = ''): void {
  useLineQuestion.setState({ question: { file, line, expression, condition: '', selectedOnly: false } });
  showPanel('console');
}

export function changeQuestion(change: Partial<LineQuestion>): void {
  useLineQuestion.setState(({ question }) => ({ question: question && { ...question, ...change } }));
}

export const closeQuestion = () => useLineQuestion.setState({ question: undefined });
