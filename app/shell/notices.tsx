import { X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { dismissNotice, useNotices, type Notice } from '../state/ui/notices.ts';
import { Button, IconButton } from '../widgets/base/button.tsx';
import { Message } from '../widgets/base/message.tsx';
import { Banner } from '../widgets/base/panel.tsx';
import { PlaceLink } from '../widgets/base/place-link.tsx';
import styles from './notices.module.css';

const SHOWN_FOR_MS = { info: 6000, error: 15_000 };

export function Notices() {
  const { notices } = useNotices();
  return (
    <section className={styles.notices} aria-label="Notices" aria-live="polite">
      {notices.map((notice) => (
        <NoticeCard key={notice.id} {...notice} />
      ))}
    </section>
  );
}

function NoticeCard({ id, kind, text, place, lasting, action }: Notice) {
  const [held, setHeld] = useState(false);
  // An error that offers a remedy waits for an answer.
  const stays = held || lasting || (kind === 'error' && action !== undefined);

  useEffect(() => {
    if (stays) return;
    const timer = setTimeout(() => dismissNotice(id), SHOWN_FOR_MS[kind]);
    return () => clearTimeout(timer);
  }, [id, kind, stays]);

  function act() {
    dismissNotice(id);
    action?.run();
  }

  const buttons = (
    <>
      {action && <Button onClick={act}>{action.label}</Button>}
      <IconButton icon={X} label="Dismiss" onClick={() => dismissNotice(id)} />
    </>
  );
  return (
    <div
      className={styles.card}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onFocus={() => setHeld(true)}
      onBlur={() => setHeld(false)}
    >
      <Banner tone={kind} action={buttons}>
        <Message text={text} /> {place && <PlaceLink place={place} />}
      </Banner>
    </div>
  );
}
