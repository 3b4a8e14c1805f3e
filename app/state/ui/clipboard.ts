import { notify } from './notices.ts';

/** Stands in for the clipboard where the browser keeps that from the page. */
let lastCopied = '';

/** `otherwise` is a sentence on how the text can still be pasted, should the browser refuse it. */
export async function writeClipboard(text: string, otherwise: string): Promise<void> {
  lastCopied = text;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    notify({ kind: 'info', text: `The browser refused the clipboard. ${otherwise}` });
  }
}

export async function readClipboard(): Promise<string> {
  try {
    return await navigator.clipboard.readText();
  } catch {
    return lastCopied;
  }
}
