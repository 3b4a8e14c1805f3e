// What makes each kind of row in the protocol's table.
import { nothing, type Shape } from './shapes.ts';

/** Makes the rows of one kind. */
function rowOf<const Kind extends string>(kind: Kind) {
  return <Request, Answer = null>(request: Shape<Request>, answer?: Shape<Answer>) => {
    return { kind, request, answer: (answer ?? nothing) as Shape<Answer> };
  };
}

/** Subscribed to. The host sends the latest answer once the app has taken the one before, if it differs. */
export const topic = rowOf('topic');
/** A call that changes nothing, so that no topic need be answered again after it. */
export const question = rowOf('question');
/** A call that may change the world. */
export const command = rowOf('command');
/** A command for the embedded world alone. Some carry code, so a game takes none of them. */
export const projectCommand = rowOf('project');
/** A command for an attached game alone. */
export const gameCommand = rowOf('game');
