/** The type under which a drag carries a config's name. The viewport takes it, and places an entity. */
export const CONFIG_DRAG = 'application/x-orrery-config';
