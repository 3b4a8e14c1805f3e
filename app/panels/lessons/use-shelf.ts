import { useEffect, useState } from 'react';
import type { Lesson } from '../../../engine/lessons/format.ts';
import { fetchLesson, fetchNames } from '../../state/lessons/shelf.ts';
import { faultText } from '../../state/ui/notices.ts';

export type Shelved = { readonly name: string } & ({ readonly lesson: Lesson } | { readonly fault: string });

interface Shelf {
  readonly entries?: readonly Shelved[];
  readonly fault?: string;
}

/** A lesson that cannot be read says why, and leaves the others be. */
const shelve = (name: string): Promise<Shelved> =>
  fetchLesson(name).then(
    ({ lesson }) => ({ name, lesson }),
    (error: unknown) => ({ name, fault: faultText(error) }),
  );

let latest: Shelf = {};

/** Starts with what was last fetched, so that the list does not blink. */
export function useShelf(): Shelf {
  const [shelf, setShelf] = useState(latest);
  useEffect(() => {
    void fetchNames()
      .then((names) => Promise.all(names.map(shelve)))
      .then(
        (entries) => {
          latest = { entries };
          setShelf(latest);
        },
        (error: unknown) => setShelf({ fault: faultText(error) }),
      );
  }, []);
  return shelf;
}
