import { createStore } from '../store.ts';
import { faultsOf, notifyFaults } from '../ui/notices.ts';
import { connection } from './world.ts';

/** So many pieces are asked for at once, so that a page that is busy drawing does not wait for each. */
const AT_ONCE = 4;

/** How much of a game's recording has been fetched, from 0 to 1, while that goes on. */
export const useTapeFetch = createStore<{ readonly done?: number }>('app', {});

/** The game's recording as a file. Undefined if it is being fetched already, or if it failed, which a notice then says. */
export async function fetchTape(name: string): Promise<Blob | undefined> {
  if (useTapeFetch.getState().done !== undefined) return undefined;
  const game = connection();
  const pieces: BlobPart[] = [];
  useTapeFetch.setState({ done: 0 });
  try {
    for (let done = 0; done < 1;) {
      const requests = Array.from({ length: AT_ONCE }, (_, at) => (pieces.length + at === 0 ? { name } : {}));
      const answers = await Promise.all(requests.map((request) => game.call('tapePiece', request)));
      pieces.push(...answers.map(({ bytes }) => bytes));
      done = answers.at(-1)!.done;
      useTapeFetch.setState({ done });
    }
    return new Blob(pieces);
  } catch (error) {
    notifyFaults([{ message: `The recording was not downloaded. ${faultsOf(error)[0]!.message}` }]);
    return undefined;
  } finally {
    useTapeFetch.setState({ done: undefined });
  }
}
