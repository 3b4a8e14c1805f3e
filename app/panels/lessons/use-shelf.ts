import { useEffect, useState } from 'react';
import { formatFault } from '../../../engine/project/fault.ts';
import type { Lesson } from '../../../engine/lessons/format.ts';
import { fetchLesson, fetchNames } from '../../state/lessons/shelf.ts';
import { faultsOf } from '../../state/ui/notices.ts';

export type Shelved = { readonly name: string } & ({ readonly lesson: Lesson } | { readonly fault: string });

interface Shelf {
  readonly entries?: readonly Shelved[];
  readonly fault?: string;
}

export const firstFault = (error: unknown) => formatFault(faultsOf(error)[0]!);

/** A lesson that cannot be read says why, and leaves the others be. */
const shelve = (name: string): Promise<Shelved> =>
  fetchLesson(name).then(
    ({ lesson }) => ({ name, lesson }),
    (error: unknown) => ({ name, fault: firstFault(error) }),
  );

let latest: Shelf = {};

/** Starts with what was last fetched, so that the list does not blink. */
export function useShelf(): Shelf {
  const [shelf, setShelf] = useState(latest);
  useEffect(() => {
    void fetchNames()
      .then((names) => Promise.all(names.map(shelve)))
      .then(
        (entries) => setShelf((latest = { entries })),
        (error: unknown) => setShelf({ fault: firstFault(error) }),
      );
  }, []);
  return shelf;
}
