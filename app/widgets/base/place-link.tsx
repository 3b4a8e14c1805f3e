import type { Fault, Place } from '../../../engine/project/fault.ts';
import { openCode, showFault } from '../../state/ui/navigation.ts';
import { LinkButton } from './button.tsx';

export function PlaceLink({ place }: { place: Place }) {
  return (
    <LinkButton onClick={() => openCode(place)}>
      {place.file}:{place.line}
    </LinkButton>
  );
}

/** Leads to where a fault can be mended, if that is known. */
export function FaultLink({ fault }: { fault: Fault }) {
  const { place, path } = fault;
  if (!place && !path) return null;
  return <LinkButton onClick={() => showFault(fault)}>{place ? `${place.file}:${place.line}` : 'Show'}</LinkButton>;
}
