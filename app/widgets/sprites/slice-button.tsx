import { Scissors } from 'lucide-react';
import { createContext, use, useState } from 'react';
import type { JsonObject } from '../../../engine/core/json.ts';
import type { RecipeEdit } from '../../../engine/project/edits/recipe-edit.ts';
import type { Refusal } from '../../state/project/project.ts';
import { IconButton } from '../base/button.tsx';
import { fetched } from '../base/fetched.tsx';

/** The entities or configs that a form shows. */
export interface Sliced {
  readonly traits: readonly { readonly name: string; readonly values: JsonObject }[];
  edit(edit: RecipeEdit, squash?: string): Refusal;
}

export const SlicedContext = createContext<Sliced | undefined>(undefined);

const SliceDialog = fetched(() => import('./slice-dialog.tsx'));

/** Opens the image of the form's Appearance as a sheet. Outside such a form it is nothing. */
export function SliceButton({ label }: { label: string }) {
  const sliced = use(SlicedContext);
  const [open, setOpen] = useState(false);
  if (!sliced) return null;
  return (
    <>
      <IconButton icon={Scissors} label={label} onClick={() => setOpen(true)} />
      {open && <SliceDialog sliced={sliced} onClose={() => setOpen(false)} />}
    </>
  );
}
