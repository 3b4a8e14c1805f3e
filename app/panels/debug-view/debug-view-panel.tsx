import { Braces, Download } from 'lucide-react';
import { own } from '../../../engine/core/json.ts';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import { viewToText } from '../../../engine/debug/view-text.ts';
import { select, useSelectedEntity } from '../../state/entities/selection.ts';
import { createStore } from '../../state/store.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { IconButton, LinkButton } from '../../widgets/base/button.tsx';
import { CopyButton } from '../../widgets/base/copy-button.tsx';
import { download } from '../../player/download.ts';
import { Segmented, Select } from '../../widgets/base/inputs.tsx';
import { Banner, EmptyState, Panel, PanelBody, Strip } from '../../widgets/base/panel.tsx';
import { traitColor } from '../../widgets/base/trait-color.ts';
import { referencesIn, type ViewToken, tokenize } from './tokens.ts';
import styles from './debug-view-panel.module.css';

const MAX_SHOWN = 20_000;
const WHOLE_ENTITY = '';

const useChoice = createStore<{ format: 'JSON' | 'Text'; trait: string }>('app', {
  format: 'JSON',
  trait: WHOLE_ENTITY,
});

export default function DebugViewPanel() {
  const selected = useSelectedEntity();
  return (
    <Panel>
      {selected === undefined ? (
        <EmptyState icon={Braces} title="No entity is selected">
          Select one in the viewport or the tree to read it as live JSON.
        </EmptyState>
      ) : (
        <EntityView key={selected} entity={selected} />
      )}
    </Panel>
  );
}

function EntityView({ entity }: { entity: EntityRef }) {
  const answer = useTopic('entity', { ref: entity });
  const schema = useTopic('schema', null);
  const { format, trait: chosen } = useChoice();
  if (answer === undefined) return <Strip />;
  if (answer === null) {
    return (
      <EmptyState icon={Braces} title="Not in the world">
        {entity} has despawned, or was deleted.
      </EmptyState>
    );
  }

  const { view, values } = answer;
  const part = own(view.traits, chosen);
  const trait = part === undefined ? WHOLE_ENTITY : chosen;
  const json = part === undefined ? { ...view } : part;
  const text = format === 'JSON' ? JSON.stringify(json, null, 2) : viewToText(json);
  const references = referencesIn(values, schema?.traits ?? {});
  const fileName = [entity, trait, format === 'JSON' ? 'json' : 'txt'].filter(Boolean).join('.');

  function draw({ kind, text, value }: ViewToken, index: number) {
    if (kind === 'mark') return text;
    if (kind === 'string' && references.has(value)) {
      return (
        <LinkButton key={index} className={styles.link} onClick={() => select({ kind: 'entity', name: value })}>
          {text}
        </LinkButton>
      );
    }
    const color = kind === 'key' && Object.hasOwn(view.traits, value) ? traitColor(value) : undefined;
    return (
      <span key={index} className={styles[kind]} style={{ color }}>
        {text}
      </span>
    );
  }

  return (
    <>
      <Strip>
        <Select
          className={styles.trait}
          aria-label="Part to show"
          value={trait}
          options={[{ value: WHOLE_ENTITY, label: 'Whole entity' }, ...Object.keys(view.traits)]}
          onChange={(trait) => useChoice.setState({ trait })}
        />
        <Segmented
          label="Format"
          value={format}
          options={['JSON', 'Text']}
          onChange={(format) => useChoice.setState({ format })}
        />
        <CopyButton text={() => text} />
        <IconButton icon={Download} label="Download" onClick={() => download(fileName, `${text.trimEnd()}\n`)} />
      </Strip>
      {text.length > MAX_SHOWN && (
        <Banner tone="info">Only the start is shown. Copy and Download give all of it.</Banner>
      )}
      <PanelBody role="document" aria-label="Debug view text" tabIndex={0}>
        <pre className={styles.text}>{tokenize(text.slice(0, MAX_SHOWN)).map(draw)}</pre>
      </PanelBody>
    </>
  );
}
