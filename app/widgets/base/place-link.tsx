import type { Fault, Place } from '../../../engine/project/fault.ts';
import { openCode, showFault } from '../../state/ui/navigation.ts';
import { LinkButton } from './button.tsx';

export function PlaceLink({ place, className }: { place: Place; className?: string }) {
  return (
    <LinkButton className={className} onClick={() => openCode(place)}>
      {place.file}:{place.line}
    </LinkButton>
  );
}

/** Leads to where a fault can be mended, if that is known. */
export function FaultLink({ fault, className }: { fault: Fault; className?: string }) {
  const { place, path } = fault;
  if (!place && !path) return null;
  return (
    <LinkButton className={className} onClick={() => showFault(fault)}>
      {place ? `${place.file}:${place.line}` : 'Show'}
    </LinkButton>
  );
}
