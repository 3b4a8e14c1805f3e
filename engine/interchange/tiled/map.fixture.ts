import { png } from '../assets/image.fixture.ts';

/** Four columns of tiles of 8 pixels, and two rows. */
export const SHEET = { 'sheet.png': png(32, 16) };

export const tileset = (attributes = '', inside = '') =>
  `<tileset firstgid="1" tilewidth="8" tileheight="8" ${attributes}>${inside}<image source="sheet.png"/></tileset>`;

/** Of two cells by two. */
export const layer = (gids: string, attributes = 'id="1" name="Ground"') =>
  `<layer width="2" height="2" ${attributes}><data encoding="csv">${gids}</data></layer>`;

export const tmx = (body: string, attributes = '') =>
  `<map width="2" height="2" tilewidth="8" tileheight="8" ${attributes}>${body}</map>`;
