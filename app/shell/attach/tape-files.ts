import { checkTapeSize } from '../../../engine/adapters/file/format.ts';
import { readTape } from '../../../engine/adapters/file/read-tape.ts';
import { dialTape } from '../../connection/tape-file.ts';
import { refuseProject } from '../../state/library/library.ts';
import { showPanel } from '../../state/ui/navigation.ts';
import { attachGame } from '../../state/world/game.ts';

/** Shows a game's recording in every panel. One that cannot be read is named, and nothing changes. */
export async function openTape(file: File): Promise<void> {
  try {
    checkTapeSize(file.size);
    const taping = readTape(new Uint8Array(await file.arrayBuffer()));
    attachGame({ name: taping.name, engine: taping.engine }, dialTape(taping));
    showPanel('timeline');
  } catch (error) {
    refuseProject(file.name, error);
  }
}
