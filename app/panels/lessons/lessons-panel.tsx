import { useEffect, useState } from 'react';
import { setTour, useHelp } from '../../state/ui/help.ts';
import { useLesson } from '../../state/lessons/lesson.ts';
import { useLibrary } from '../../state/library/library.ts';
import { Panel } from '../../widgets/base/panel.tsx';
import { LessonList } from './lesson-list.tsx';
import { LessonView } from './lesson-view.tsx';

export default function LessonsPanel() {
  const { open } = useLesson();
  const inLesson = useLibrary(({ current }) => current?.kind === 'lesson');
  /** The visit during which the list was asked for. */
  const [listedIn, setListedIn] = useState<number>();

  useEffect(() => {
    if (useHelp.getState().tour === 'offered') setTour();
  }, []);

  if (!open) return inLesson ? <Panel aria-busy /> : <LessonList />;
  if (listedIn === open.visit) return <LessonList current={open.kit.name} onResume={() => setListedIn(undefined)} />;
  return <LessonView key={open.visit} open={open} onList={() => setListedIn(open.visit)} />;
}
