import type { ComponentProps } from 'react';
import type { Condition } from '../../../engine/debug/conditions.ts';
import type { TextFault } from '../../../engine/protocol/world-shapes.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { QueryFault, QueryInput } from '../../widgets/query/query-input.tsx';

/** Why the world cannot test a condition, if it cannot. */
export function useConditionFault(condition: Condition | undefined): TextFault | undefined {
  return useTopic('breakpointFaults', condition && { conditions: [condition] })?.[0] ?? undefined;
}

export const useQueryFault = (query: string | undefined) =>
  useConditionFault(query ? { on: 'match', query } : undefined);

/** A query's input in a form, with its fault under it. */
export function QueryField(props: ComponentProps<typeof QueryInput>) {
  return (
    <div>
      <QueryInput {...props} />
      {props.fault && <QueryFault fault={props.fault} />}
    </div>
  );
}
