import { useEffect } from 'react';
import { setTour, useHelp } from '../../state/ui/help.ts';
import { Button } from '../../widgets/base/button.tsx';
import { onDemand } from '../../widgets/base/on-demand.tsx';
import styles from './offer.module.css';

const closeGlossary = () => useHelp.setState({ glossary: undefined });

const Tour = onDemand(
  'The tour',
  () => import('./tour.tsx'),
  () => setTour(),
);
const Glossary = onDemand('The glossary', () => import('./glossary.tsx'), closeGlossary);

export function Help() {
  const { tour, glossary } = useHelp();
  return (
    <>
      {tour === 'offered' && <Offer />}
      {tour === 'running' && <Tour />}
      {glossary !== undefined && <Glossary first={glossary} onClose={closeGlossary} />}
    </>
  );
}

/** It takes no focus, outlasts Play, and goes once work starts in a panel. */
function Offer() {
  useEffect(() => {
    const main = document.querySelector('main')!;
    const listening = new AbortController();
    const { signal } = listening;
    main.addEventListener('pointerdown', () => setTour(), { signal, capture: true });
    main.addEventListener('input', () => setTour(), { signal });
    return () => listening.abort();
  }, []);
  return (
    <aside aria-label="Welcome" className={styles.card}>
      <h2>New here?</h2>
      <p>A one-minute tour shows what is where.</p>
      <footer>
        <Button variant="ghost" onClick={() => setTour()}>
          No, thanks
        </Button>
        <Button variant="primary" onClick={() => setTour('running')}>
          Take the tour
        </Button>
      </footer>
    </aside>
  );
}
