/** Level editors give such ids, which mean nothing to a reader. This finds each one in a text. */
export const EVERY_UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;

/** An id that is one, or that an import made by adding to one. */
export const UUID = new RegExp(`^${EVERY_UUID.source}(-|$)`, 'i');
