// Orrery library, format 1, fingerprint e26d4d812e510f0a
// Made by `orrery add half`. Do not edit it: run that again to update it.
declare module "half";
