import { ArrowLeftRight, Search, Workflow, X } from 'lucide-react';
import { counted } from '../../../engine/core/counted.ts';
import type { Graph } from '../../../engine/schedule/graph.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { Spacer, Strip } from '../../widgets/base/panel.tsx';
import { TraitChip, TraitDot } from '../../widgets/base/trait-chip.tsx';
import { type Choice, Picker } from '../../widgets/forms/picker.tsx';
import { explainOrder } from './explain-order.ts';
import { type Focus, touchedBy } from './focus.ts';
import styles from './systems-panel.module.css';
import { setFocus } from './systems-view.ts';

export function FocusPicker({ graph: { systems, seen } }: { graph: Graph }) {
  const touched = systems.flatMap((system) => [...new Set(touchedBy(system))]);
  const options = [
    ...systems.map(({ name, phase }) => ({ kind: 'system' as const, name, detail: seen ? undefined : phase })),
    ...[...new Set(touched)].map((name) => {
      return {
        kind: 'trait' as const,
        name,
        detail: counted(touched.filter((each) => each === name).length, 'system'),
      };
    }),
  ];
  const choices = options.map(({ kind, name, detail }, index): Choice => {
    const icon = kind === 'trait' ? <TraitDot name={name} /> : <Workflow aria-hidden />;
    return { value: String(index), label: name, detail, icon };
  });
  return (
    <Picker
      trigger={<Button icon={Search}>System or trait</Button>}
      label="Show only what bears on"
      choices={choices}
      onPick={(index) => setFocus(options[Number(index)])}
    />
  );
}

/** Says what the graph is narrowed to, and for two systems why they run in their order. */
export function FocusBar({ graph, focus, shown }: { graph: Graph; focus: Focus; shown: number }) {
  const { kind, name, other } = focus;
  const explanation = other === undefined ? undefined : explainOrder(graph, name, other);
  return (
    <div className={styles.focus}>
      <Strip>
        {kind === 'trait' ? <TraitChip name={name} /> : <strong>{name}</strong>}
        <span>
          {shown} of {counted(graph.systems.length, 'system')} shown
        </span>
        {kind === 'system' && (
          <Picker
            trigger={
              <Button variant="ghost" icon={ArrowLeftRight}>
                Explain order with {other ?? '…'}
              </Button>
            }
            label="The other system"
            choices={graph.systems.flatMap((each) =>
              each.name === name ? [] : { value: each.name, detail: graph.seen ? undefined : each.phase },
            )}
            empty="There is no other system."
            onPick={(other) => setFocus({ kind, name, other })}
          />
        )}
        <Spacer />
        <IconButton icon={X} label="Show all systems" onClick={() => setFocus(undefined)} />
      </Strip>
      {explanation && (
        <div role="status" aria-label="Order" className={styles.explanation}>
          {explanation.verdict}
          <ol>
            {explanation.steps.map(({ to, reason }) => (
              <li key={to}>{reason}</li>
            ))}
          </ol>
        </div>
      )}
    </div>
  );
}
