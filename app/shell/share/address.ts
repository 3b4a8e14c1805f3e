/** What the page's address names in its fragment, which no server is sent: a packed project, or an example. */
export function linkInAddress(): { readonly kind: string; readonly value: string } | undefined {
  const [, kind, value] = /^#(project|example)=(.*)$/s.exec(location.hash) ?? [];
  return kind ? { kind, value: value! } : undefined;
}

export const EMBED_PARAMETER = 'embed';
export const PLAY_PARAMETER = 'play';
