import { useDocument } from '../../state/project/project.ts';
import { entityText, withEntityText } from './entity-text.ts';

/** Nothing for no entity, as for a resource's value. */
export function EntityName({ of, config }: { of: string | undefined; config?: string }) {
  const document = useDocument();
  if (of === undefined) return null;
  const text = entityText(document, of, config);
  return text.endsWith(of) ? text : <span title={of}>{text}</span>;
}

/** What a breakpoint or a test says of an entity. */
export function AboutEntity({ of, text }: { of: string | undefined; text: string }) {
  return withEntityText(useDocument(), text, of);
}
