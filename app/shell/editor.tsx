import { useEffect, useLayoutEffect } from 'react';
import { useLibrary } from '../state/library/library.ts';
import { useReview } from '../state/project/refactors/refactor.ts';
import { useTheme } from '../state/ui/theme.ts';
import { ErrorBoundary } from '../widgets/base/error-boundary.tsx';
import { onDemand } from '../widgets/base/on-demand.tsx';
import { COMMANDS } from './commands/commands.ts';
import { useOverlay } from './commands/overlay.ts';
import { Overlays } from './commands/overlays.tsx';
import { listenForShortcuts } from './commands/shortcuts.ts';
import { DebugAlert } from './debug-alert.tsx';
import { Dock } from './dock/dock.tsx';
import styles from './editor.module.css';
import { Help } from './help/help.tsx';
import { Importing } from './import/importing.tsx';
import { Notices } from './notices.tsx';
import { RefusedDialog } from './project/refused-dialog.tsx';
import { StorageAlert } from './project/storage-alert.tsx';
import { useNameQuestion } from './scenes/scene-commands.ts';
import { Toolbar } from './toolbar/toolbar.tsx';
import { WorldAlert } from './world-alert.tsx';

const ReviewDialog = onDemand(
  'The list of changes',
  () => import('./review/review-dialog.tsx'),
  ({ review }) => review.answer(false),
);
const SceneDialog = onDemand(
  'The form',
  () => import('./scenes/scene-dialog.tsx'),
  () => useNameQuestion.setState({ question: undefined }),
);

export function Editor() {
  const { review } = useReview();
  const { question } = useNameQuestion();
  const started = useLibrary((library) => library.current !== undefined);
  const isGameOnShow = useOverlay(({ shown }) => shown === 'game');
  const { theme } = useTheme();

  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  useEffect(() => listenForShortcuts(Object.values(COMMANDS)), []);

  return (
    <ErrorBoundary name="The editor">
      {started && !isGameOnShow && (
        <div className={styles.editor}>
          <Toolbar />
          <main className={styles.main}>
            <StorageAlert />
            <Dock />
            {/* Below, so that what is being read or typed stays put as these come and go. */}
            <WorldAlert />
            <DebugAlert />
          </main>
        </div>
      )}
      {started && <Overlays />}
      {started && !isGameOnShow && <Help />}
      {question && <SceneDialog {...question} />}
      {started && <Importing />}
      <RefusedDialog />
      {review && <ReviewDialog review={review} />}
      <Notices />
    </ErrorBoundary>
  );
}
