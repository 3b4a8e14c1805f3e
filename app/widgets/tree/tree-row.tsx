import { ChevronRight, type LucideIcon } from 'lucide-react';
import { type ComponentProps, memo, type MouseEvent, type ReactNode } from 'react';
import { classNames } from '../base/class-names.ts';
import type { TreeItem } from './tree-item.ts';
import styles from './tree.module.css';
import { ROW_HEIGHT } from './use-visible-rows.ts';

interface TreeRowProps extends Omit<ComponentProps<'div'>, 'onToggle'> {
  item: TreeItem;
  index: number;
  selected: boolean;
  atCursor: boolean;
  /** Takes the label's place while the row is being renamed. */
  input?: ReactNode;
  onToggle(): void;
}

const keepToItself = (event: MouseEvent) => event.stopPropagation();

/** A row is named by its label alone. All else that it shows is its description. */
export function TreeRow({ item, index, selected, atCursor, input, onToggle, ...rest }: TreeRowProps) {
  const { id } = rest;
  return (
    <div
      role="treeitem"
      aria-label={item.shortLabel && !input ? item.label : undefined}
      aria-level={item.depth + 1}
      aria-expanded={item.open}
      aria-selected={selected}
      aria-describedby={input ? undefined : `${id}-icon ${id}-detail`}
      className={classNames(
        styles.row,
        atCursor && styles.cursor,
        item.group && styles.group,
        item.faint && styles.faint,
      )}
      style={{ top: index * ROW_HEIGHT, paddingLeft: Math.min(item.depth, 10) * 12 }}
      {...(input ? { id } : rest)}
    >
      <span
        className={styles.twisty}
        onDoubleClick={keepToItself}
        onClick={(event) => {
          if (item.open === undefined) return;
          event.stopPropagation();
          onToggle();
        }}
      >
        {item.open !== undefined && <ChevronRight aria-hidden />}
      </span>
      <RowFace id={id} item={item} input={input} />
    </div>
  );
}

/** One edit draws the tree several times over, and icons are most of what that costs. */
const RowFace = memo(function RowFace({ id, item, input }: Pick<TreeRowProps, 'id' | 'item' | 'input'>) {
  return (
    <>
      <span id={`${id}-icon`} aria-hidden className={styles.icon} hidden={!item.icon}>
        {item.icon}
      </span>
      {input || (
        <>
          <span className={styles.label}>{item.shortLabel ?? item.label}</span>
          <span id={`${id}-detail`} aria-hidden className={styles.end}>
            <span className={styles.detail}>{item.detail}</span>
            {item.switches?.map(({ icon, on, title, onClick }) => (
              <span
                key={title}
                title={title}
                data-on={on || undefined}
                className={styles.switch}
                onDoubleClick={keepToItself}
                onClick={(event) => {
                  keepToItself(event);
                  onClick();
                }}
              >
                <SwitchIcon icon={icon} />
              </span>
            ))}
          </span>
        </>
      )}
    </>
  );
});

const SwitchIcon = memo(function SwitchIcon({ icon: Icon }: { icon: LucideIcon }) {
  return <Icon />;
});
