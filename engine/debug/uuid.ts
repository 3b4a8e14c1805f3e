/** Level editors give such ids, which mean nothing to a reader. An import makes more by adding to them. */
export const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}(-|$)/i;
