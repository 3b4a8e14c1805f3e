import { Ellipsis, Pin, Undo2 } from 'lucide-react';
import type { ComponentProps, CSSProperties, MouseEvent, ReactNode } from 'react';
import type { ShownProblem } from '../../state/project/problems.ts';
import { IconButton, LinkButton } from '../base/button.tsx';
import { ContextMenu } from '../base/menu.tsx';
import { Message } from '../base/message.tsx';
import { Tooltip } from '../base/tooltip.tsx';
import styles from './forms.module.css';

/** A value that is not what it would otherwise be: an override in the project, or a live one that Stop discards. */
export interface ValueMark {
  readonly kind: 'override' | 'live';
  readonly hint: string;
  revert(): void;
  /** Copies a live value into the project. */
  keep?(): void;
}

export function MarkButtons({ name, mark }: { name: string; mark: ValueMark }) {
  return (
    <>
      {mark.keep && (
        <IconButton
          icon={Pin}
          className={styles.revert}
          data-mark={mark.kind}
          label={`Keep ${name}`}
          hint="Keep this value in the project"
          onClick={mark.keep}
        />
      )}
      <IconButton
        icon={Undo2}
        className={styles.revert}
        data-mark={mark.kind}
        label={`${mark.kind === 'live' ? 'Reset' : 'Revert'} ${name}`}
        hint={mark.hint}
        onClick={mark.revert}
      />
    </>
  );
}

function openContextMenu({ currentTarget }: MouseEvent) {
  const { left: clientX, bottom: clientY } = currentTarget.getBoundingClientRect();
  currentTarget.dispatchEvent(
    new window.MouseEvent('contextmenu', { bubbles: true, cancelable: true, clientX, clientY }),
  );
}

/** Opens the context menu that it lies in. The keyboard has the menu key for that, so Tab passes it by. */
export function MenuButton({ name, source }: { name: string; source?: string }) {
  return (
    <button
      type="button"
      className={source === undefined ? styles.more : styles.source}
      tabIndex={-1}
      aria-label={source === undefined ? `Menu of ${name}` : `${source}: source of ${name}`}
      aria-haspopup="menu"
      title={source}
      onClick={openContextMenu}
    >
      {source ?? <Ellipsis aria-hidden />}
    </button>
  );
}

export function Problem({ problem: { message, fixes } }: { problem: ShownProblem }) {
  return (
    <div role="status" className={styles.problem}>
      <Message text={message} />
      {fixes?.map(({ label, run }) => (
        <LinkButton key={label} onClick={run}>
          {label}
        </LinkButton>
      ))}
    </div>
  );
}

interface FormRowProps {
  label: ReactNode;
  labelProps?: ComponentProps<'span'>;
  hint?: ReactNode;
  depth?: number;
  mark?: ValueMark['kind'];
  /** The system that has just run changed it. */
  changed?: boolean;
  /** Small buttons, at the row's end. There is room for one, unless `--action-width` makes more. */
  action?: ReactNode;
  /** The items of its context menu. */
  menu?: ReactNode;
  problem?: ShownProblem;
  children?: ReactNode;
}

/** A label and its control, in columns that line up down a whole panel. */
export function FormRow(props: FormRowProps) {
  const { label, labelProps, hint, depth = 0, mark, changed, action, menu, problem, children } = props;
  const row = (
    <div
      className={styles.row}
      data-mark={mark}
      data-changed={changed || undefined}
      style={{ '--depth': Math.min(depth, 4) } as CSSProperties}
    >
      <Tooltip content={hint}>
        <span className={styles.label} {...labelProps}>
          {label}
        </span>
      </Tooltip>
      <div className={styles.control}>{children}</div>
      <span className={styles.action}>{action}</span>
      {problem && <Problem problem={problem} />}
    </div>
  );
  return menu ? <ContextMenu items={menu}>{row}</ContextMenu> : row;
}
