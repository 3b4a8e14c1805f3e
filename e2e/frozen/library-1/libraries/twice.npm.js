// Orrery library, format 1, fingerprint 48333b864a068f78
// Made by `orrery add twice`. Do not edit it: run that again to update it.
//
// twice 1.0.0, licence: MIT
"use strict";
var c=Object.defineProperty;var e=(t,o)=>c(t,"name",{value:o,configurable:!0});var r=e(t=>t*2,"twice");export{r as twice};
