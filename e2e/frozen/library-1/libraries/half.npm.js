// Orrery library, format 1, fingerprint f641d6476910037f
// Made by `orrery add half`. Do not edit it: run that again to update it.
//
// half 1.0.0, licence: MIT
const Math = Object.fromEntries(Object.getOwnPropertyNames(globalThis.Math).map((name) => [name, globalThis.Math[name]]));
var m=Object.create;var r=Object.defineProperty;var p=Object.getOwnPropertyDescriptor;var u=Object.getOwnPropertyNames;var x=Object.getPrototypeOf,M=Object.prototype.hasOwnProperty;var b=(f,a)=>()=>{try{return a||f((a={exports:{}}).exports,a),a.exports}catch(l){throw a=0,l}};var c=(f,a,l,h)=>{if(a&&typeof a=="object"||typeof a=="function")for(let o of u(a))!M.call(f,o)&&o!==l&&r(f,o,{get:()=>a[o],enumerable:!(h=p(a,o))||h.enumerable});return f};var g=(f,a,l)=>(l=f!=null?m(x(f)):{},c(a||!f||!f.__esModule?r(l,"default",{value:f,enumerable:!0}):l,f));var e=b(t=>{t.half=f=>Math.floor(f/2)});var d=g(e());var export_default=d.default;var export_half=d.half;export{export_default as default,export_half as half};
