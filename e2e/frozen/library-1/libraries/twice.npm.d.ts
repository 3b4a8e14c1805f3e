// Orrery library, format 1, fingerprint daae834ec6276c54
// Made by `orrery add twice`. Do not edit it: run that again to update it.
//
// twice 1.0.0, licence: MIT
declare module "twice" {
export  function twice(value: number): number;

}
