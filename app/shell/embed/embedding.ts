import { describe } from '../../../engine/core/errors.ts';
import { suggest } from '../../../engine/core/nearest.ts';
import { AREAS, type PanelId, PANELS, USUAL_PANELS } from '../../state/ui/panels.ts';

export const EMBEDDABLE = AREAS.flatMap((area) => USUAL_PANELS.filter((id) => PANELS[id].area === area));

/** Reads a list such as `viewport,inspector`. An empty one means the viewport. */
export function panelsIn(list: string): PanelId[] {
  const names = new Set(list.split(/[\s,]+/).filter(Boolean));
  return [...(names.size > 0 ? names : ['viewport'])].map((name) => {
    const id = EMBEDDABLE.find((known) => known === name);
    if (!id) throw new Error(`There is no panel ${describe(name)} to embed.${suggest(name, EMBEDDABLE)}`);
    return id;
  });
}

/** The HTML for another page. */
export function frameFor(name: string, url: string): string {
  const quoted = (text: string) => `"${text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`)}"`;
  return `<iframe title=${quoted(`${name}, in Orrery`)} width="100%" height="480" style="border: 0" src=${quoted(url)}></iframe>`;
}
