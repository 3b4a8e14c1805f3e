import { ChartLine, History, X } from 'lucide-react';
import { type FormEvent, useEffect, useRef, useState } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import type { LineRow } from '../../../engine/debug/causes/line-log.ts';
import { seek, useHasRun } from '../../state/debugger/debugger.ts';
import { changeQuestion, closeQuestion, type LineQuestion } from '../../state/debugger/line-question.ts';
import { selectEntities, useSelectedEntity } from '../../state/entities/selection.ts';
import { openCode } from '../../state/ui/navigation.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { Checkbox, TextInput } from '../../widgets/base/inputs.tsx';
import { Banner, EmptyState, Panel, PanelBody, Strip } from '../../widgets/base/panel.tsx';
import { PlaceLink } from '../../widgets/base/place-link.tsx';
import { Chart } from '../../widgets/chart/chart.tsx';
import { EntityName } from '../../widgets/history/entity-name.tsx';
import { ReplayProgress } from '../../widgets/history/replay-progress.tsx';
import { briefText } from '../../widgets/history/wording.ts';
import styles from './line-log.module.css';

const ROW_HEIGHT = 22;
/** The run of rows moves in blocks of this many, with one to spare at each end. */
const BLOCK = 40;

/** The value of an expression at every time that a line ran. */
export default function LineLog({ question }: { question: LineQuestion }) {
  const { file, line, expression, condition, selectedOnly } = question;
  const hasRun = useHasRun();
  const selected = useSelectedEntity();
  const ref = selectedOnly ? selected : undefined;
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), [line]);

  function submit(event: FormEvent<HTMLFormElement>) {
    const typed = new FormData(event.currentTarget);
    event.preventDefault();
    changeQuestion({
      expression: String(typed.get('expression')).trim(),
      condition: String(typed.get('condition')).trim(),
    });
  }

  return (
    <Panel>
      <form onSubmit={submit}>
        <Strip key={expression === '' ? line : 'asked'} className={styles.form}>
          <PlaceLink place={question} />
          <TextInput
            ref={input}
            name="expression"
            aria-label="Expression"
            placeholder="an expression"
            defaultValue={expression}
          />
          <TextInput name="condition" aria-label="Condition" placeholder="only if…" defaultValue={condition} />
          <Button type="submit">Ask</Button>
          <Checkbox checked={selectedOnly} onChange={(selectedOnly) => changeQuestion({ selectedOnly })}>
            Selected only
          </Checkbox>
          <IconButton icon={X} label="Close the question" onClick={closeQuestion} />
        </Strip>
      </form>
      {expression === '' || !hasRun ? (
        <EmptyState icon={History} title={`Ask the past at line ${line}`}>
          {hasRun ? 'Type' : 'Play, and type'} an expression. Its value is listed for every time that the line ran.
        </EmptyState>
      ) : selectedOnly && selected === undefined ? (
        <EmptyState title="Select an entity" />
      ) : (
        <Answers
          key={JSON.stringify([line, expression, condition, ref])}
          asked={{ file, line, expression, condition, ref }}
        />
      )}
    </Panel>
  );
}

function Answers({ asked }: { asked: Omit<LineQuestion, 'selectedOnly'> & { readonly ref?: string } }) {
  const [held, setHeld] = useState(false);
  const [block, setBlock] = useState(0);
  const [plotted, setPlotted] = useState(false);
  const answer = useTopic(
    'lineLog',
    { ...asked, held, first: Math.max(0, block - 1) * BLOCK, count: 4 * BLOCK },
    { calm: true },
  );
  const { total = 0, kept = 0, first = 0, rows = [], plot, progress, fault } = answer ?? {};
  const done = progress?.done ?? 0;

  function goTo({ at, entity }: LineRow) {
    void seek(at);
    if (entity !== undefined) selectEntities([entity]);
    openCode({ file: asked.file, line: asked.line, quietly: true });
  }

  function summary(): string {
    const isNarrowed = asked.condition !== '' || asked.ref !== undefined;
    if (done === 1 && total === 0) return isNarrowed ? 'The line never ran in that way' : 'The line never ran';
    if (kept < total) return `The latest ${counted(kept, 'value')}. A condition reaches further back`;
    return counted(total, 'value') + (done < 1 ? ' so far' : ', newest first');
  }

  if (fault) {
    return (
      <Banner tone="error">
        <PlaceLink place={asked} /> {fault}
      </Banner>
    );
  }
  return (
    <>
      <div className={styles.sides}>
        <PanelBody onScroll={({ currentTarget }) => setBlock(Math.floor(currentTarget.scrollTop / ROW_HEIGHT / BLOCK))}>
          <ul aria-label="Values" className={styles.rows} style={{ height: kept * ROW_HEIGHT }}>
            {rows.map((row, index) => (
              <li key={first + index} style={{ top: (first + index) * ROW_HEIGHT, height: ROW_HEIGHT }}>
                <button type="button" onClick={() => goTo(row)}>
                  <span>tick {row.at.tick}</span>{' '}
                  <span>
                    <EntityName of={row.entity} />
                  </span>{' '}
                  <code data-wrong={row.error !== undefined || row.value === 'NaN'}>
                    {row.error ?? briefText(row.value)}
                  </code>
                </button>
              </li>
            ))}
          </ul>
        </PanelBody>
        {plotted && plot && (
          <div className={styles.plot}>
            <Chart
              label={`${asked.expression} over time`}
              axes
              xs={plot.ticks}
              lines={[
                { values: plot.most, color: 'var(--accent)', look: 'band' },
                { values: plot.least, color: 'var(--accent)' },
              ]}
              onPick={(index) => void seek({ tick: plot.ticks[index]! })}
            />
          </div>
        )}
      </div>
      <div className={styles.footer}>
        <span role="status" aria-label="Values found">
          {summary()}
        </span>
        <ReplayProgress done={done} held={held} onHold={setHeld} />
        {plot && (
          <Button icon={ChartLine} variant="ghost" aria-pressed={plotted} onClick={() => setPlotted(!plotted)}>
            Plot
          </Button>
        )}
      </div>
    </>
  );
}
