import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { ownerLabel } from '../../../engine/project/edits/owners.ts';
import { reveal } from '../../state/ui/navigation.ts';
import type { Subject } from '../../state/entities/selection.ts';
import { LinkButton } from '../../widgets/base/button.tsx';
import { traitColor } from '../../widgets/base/trait-color.ts';
import styles from './inspector.module.css';

const MAX_LINKS = 24;

interface LinkListProps {
  subjects: readonly Subject[];
  /** Given this, each link has a button that takes it out, and none is left unshown. */
  onRemove?(name: string): void;
  /** Follows the links. */
  children?: ReactNode;
}

export function LinkList({ subjects, onRemove, children }: LinkListProps) {
  const shown = onRemove ? subjects : subjects.slice(0, MAX_LINKS);
  return (
    <div className={styles.links}>
      {shown.map((subject) => (
        <span key={`${subject.kind} ${ownerLabel(subject)}`} className={styles.chip}>
          <LinkButton
            style={subject.kind === 'trait' ? { color: traitColor(subject.name) } : undefined}
            onClick={() => reveal(subject)}
          >
            {ownerLabel(subject)}
          </LinkButton>
          {onRemove && (
            <button type="button" aria-label={`Take out ${subject.name}`} onClick={() => onRemove(subject.name)}>
              <X aria-hidden />
            </button>
          )}
        </span>
      ))}
      {subjects.length > shown.length && <span>and {subjects.length - shown.length} more</span>}
      {children}
    </div>
  );
}
