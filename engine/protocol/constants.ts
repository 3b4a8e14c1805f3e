// Apart from the checks, which a host that trusts its app then need not load.
export const PROTOCOL_VERSION = 1;

/** What the shared cell holds while the host's own code runs. */
export const AT_REST = -1;

export const spawnerKey = (id: string) => `#spawner ${id}`;

/** What the name of a game's recording ends with. */
export const TAPE_EXTENSION = '.orrery-tape';
