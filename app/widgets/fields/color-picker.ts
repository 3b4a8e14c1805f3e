// Fetched when a swatch is first opened.
export { HexAlphaColorPicker as default } from 'react-colorful';
