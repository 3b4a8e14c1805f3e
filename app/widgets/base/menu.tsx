import { Check, ChevronRight, type LucideIcon } from 'lucide-react';
import { DropdownMenu as Radix, Slot } from 'radix-ui';
import { type MouseEvent, type ReactElement, type ReactNode, useState } from 'react';
import { Anchor, type AnchorBox } from './anchor.tsx';
import { classNames } from './class-names.ts';
import styles from './floating.module.css';

/** An item may have moved the focus on purpose, as Rename does. */
function keepMovedFocus(event: Event) {
  if (document.activeElement !== document.body) event.preventDefault();
}

function Items(props: Radix.DropdownMenuContentProps) {
  return (
    <Radix.Portal>
      <Radix.Content className={styles.menu} collisionPadding={8} {...props} />
    </Radix.Portal>
  );
}

interface MenuProps {
  trigger: ReactElement;
  align?: 'start' | 'end';
  children: ReactNode;
}

export function Menu({ trigger, align = 'start', children }: MenuProps) {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Items align={align} sideOffset={4} onCloseAutoFocus={keepMovedFocus}>
        {children}
      </Items>
    </Radix.Root>
  );
}

/** Shows `items` on a right click of its child. */
export function ContextMenu({ items, children }: { items: ReactNode; children: ReactElement }) {
  const [opened, setOpened] = useState<{ box: AnchorBox; focused: Element | null }>();

  function open(event: MouseEvent) {
    if (event.defaultPrevented) return;
    event.preventDefault();
    setOpened({
      box: { left: event.clientX, top: event.clientY, width: 0, height: 0 },
      focused: document.activeElement,
    });
  }

  function giveFocusBack(event: Event) {
    event.preventDefault();
    if (document.activeElement === document.body && opened?.focused instanceof HTMLElement) opened.focused.focus();
  }

  return (
    <>
      <Slot.Root data-state={opened && 'open'} onContextMenu={open}>
        {children}
      </Slot.Root>
      {opened && (
        <Radix.Root open modal={false} onOpenChange={() => setOpened(undefined)}>
          <Radix.Trigger asChild>
            <Anchor box={opened.box} />
          </Radix.Trigger>
          <Items aria-labelledby={undefined} side="right" align="start" sideOffset={2} onCloseAutoFocus={giveFocusBack}>
            {items}
          </Items>
        </Radix.Root>
      )}
    </>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  shortcut?: string;
  /** Given at all, this makes the item a checkbox. */
  checked?: boolean;
  danger?: boolean;
  disabled?: boolean;
  /** Why it is disabled, if that is given. */
  lack?: string;
  onSelect(): void;
  children: ReactNode;
}

export function MenuItem({ icon, shortcut, checked, danger, disabled, lack, children, ...rest }: MenuItemProps) {
  const Icon = checked ? Check : icon;
  const checkbox = checked !== undefined && { role: 'menuitemcheckbox', 'aria-checked': checked };
  return (
    <Radix.Item
      className={classNames(styles.item, danger && styles.danger)}
      disabled={disabled || lack !== undefined}
      title={lack}
      {...checkbox}
      {...rest}
    >
      <span className={styles.itemIcon}>{Icon && <Icon aria-hidden />}</span>
      <span className={styles.itemText}>{children}</span>
      {shortcut && (
        <kbd className={styles.shortcut} aria-hidden>
          {shortcut}
        </kbd>
      )}
    </Radix.Item>
  );
}

export function Submenu({ icon: Icon, label, children }: { icon?: LucideIcon; label: string; children: ReactNode }) {
  return (
    <Radix.Sub>
      <Radix.SubTrigger className={styles.item}>
        <span className={styles.itemIcon}>{Icon && <Icon aria-hidden />}</span>
        <span className={styles.itemText}>{label}</span>
        <ChevronRight aria-hidden />
      </Radix.SubTrigger>
      <Radix.Portal>
        <Radix.SubContent className={styles.menu} sideOffset={6} alignOffset={-4} collisionPadding={8}>
          {children}
        </Radix.SubContent>
      </Radix.Portal>
    </Radix.Sub>
  );
}

export function MenuHeading({ children }: { children: ReactNode }) {
  return <Radix.Label className={styles.heading}>{children}</Radix.Label>;
}

export function MenuSeparator() {
  return <Radix.Separator className={styles.separator} />;
}
