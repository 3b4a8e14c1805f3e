import { own } from '../../../engine/core/json.ts';
import type { Author } from '../../../engine/debug/write-log.ts';
import type { Place } from '../../../engine/project/fault.ts';
import { openCode } from '../../state/ui/navigation.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { LinkButton } from '../base/button.tsx';
import styles from './history.module.css';
import { AUTHOR_KINDS, authorName } from './wording.ts';

/** Gives where an author is defined, if it is a script's. */
export function usePlaceOf(): (author: Author) => Place | undefined {
  const places = useTopic('graph', null)?.places;
  return ({ kind, name }) => (kind === 'user' || kind === 'game' || kind === 'several' ? undefined : own(places, name));
}

/** Such as "system swim", which leads to its code. */
export function AuthorLink({ author }: { author: Author }) {
  const place = usePlaceOf()(author);
  return (
    <span>
      <span className={styles.kind}>{AUTHOR_KINDS[author.kind]}</span>{' '}
      {place ? (
        <LinkButton title={`${place.file}:${place.line}`} onClick={() => openCode(place)}>
          {author.name}
        </LinkButton>
      ) : (
        authorName(author)
      )}
    </span>
  );
}
