import type { Report } from '../../../engine/interchange/report.ts';
import { commitDrafts } from '../../state/ui/drafts.ts';
import { faultsOf, notifyFaults } from '../../state/ui/notices.ts';
import { createStore } from '../../state/store.ts';
import { isClass, isProject, readPicked } from '../project/picked-files.ts';
import { TAPE_EXTENSION } from '../../../engine/protocol/constants.ts';
import { isSound } from '../../../engine/core/sound-fields.ts';
import { showPanel } from '../../state/ui/navigation.ts';
import type { WorldPoint } from '../../../engine/frame/frame.ts';
import { type Picked, pickFiles } from '../../widgets/base/pick-files.ts';

interface Offer {
  /** The files that the import dialog shows. Undefined while it is closed. */
  readonly files?: ReadonlyMap<string, Uint8Array>;
  /** Where they were dropped, if that was in three dimensions. */
  readonly at?: WorldPoint;
  /** Set once they are imported, so that more files start anew. */
  readonly closingReport?: Report;
}

export const useOffer = createStore<Offer>('app', {});

export const closeOffer = () => useOffer.setState({ files: undefined, at: undefined, closingReport: undefined });

const PICKERS = {
  folder: { webkitdirectory: true },
  files: { multiple: true, accept: '.json,.ts,.js' },
  zip: { accept: '.zip' },
  recording: { accept: `.zip,${TAPE_EXTENSION}` },
};

/** Asks for a folder, loose files, a zip or a recording, and opens a copy of them as a new project. */
export function openFromDisk(what: keyof typeof PICKERS): void {
  pickFiles(PICKERS[what], (picked) =>
    openPicked(picked, what === 'recording').catch((error: unknown) => notifyFaults(faultsOf(error))),
  );
}

const tapeIn = (picked: Picked) =>
  [...picked.values()].find(({ name }) => picked.size === 1 && name.endsWith(TAPE_EXTENSION));

async function openPicked(picked: Picked, onlyRecording = false): Promise<void> {
  const tape = tapeIn(picked);
  if (tape) return (await import('../attach/tape-files.ts')).openTape(tape);
  const opening = await import('../project/open-from-disk.ts');
  return opening.openPicked(picked, onlyRecording);
}

async function addSounds(files: readonly File[]): Promise<void> {
  const { addAssets } = await import('../../state/assets/asset-actions.ts');
  if ((await addAssets(files)).length > 0) showPanel('assets');
}

export function chooseFilesToImport(): void {
  pickFiles({ multiple: true }, offerFiles);
}

/** Opens a whole project. Other files join those in the preview, as a map's missing tilesets would. */
export async function offerFiles(arriving: Picked | Promise<Picked>, droppedAt?: WorldPoint): Promise<void> {
  try {
    const picked = await arriving;
    if (isProject(picked) || tapeIn(picked)) return await openPicked(picked);
    const files = [...picked.values()];
    if (isClass(picked)) return await (await import('../../state/lessons/read-hand-ins.ts')).markFiles(files);
    if (files.length > 0 && files.every(({ name }) => isSound(name))) return await addSounds(files);
    const added = await readPicked(picked);
    if (added.size === 0) return;
    commitDrafts();
    useOffer.setState(({ files = [], at, closingReport }) => ({
      files: new Map([...(closingReport ? [] : files), ...added]),
      at: droppedAt ?? (closingReport ? undefined : at),
      closingReport: undefined,
    }));
  } catch (error) {
    notifyFaults(faultsOf(error));
  }
}
