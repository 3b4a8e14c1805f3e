import { TAPE_EXTENSION } from '../../../engine/protocol/constants.ts';
import { fetchTape } from '../../state/world/fetch-tape.ts';
import { useWorld } from '../../state/world/world.ts';
import { download } from '../../player/download.ts';

/** Downloads the recording of the game on show. */
export async function downloadTape(): Promise<void> {
  const { name } = useWorld.getState().game!;
  const file = await fetchTape(name);
  if (file) download(name + TAPE_EXTENSION, file, 'application/octet-stream');
}
