import { UsageError } from '../../core/errors.ts';
import type { Size } from '../../core/geometry.ts';
import { ProjectError } from '../../project/fault.ts';
import { checkSize } from '../../project/text/decode-text.ts';
import type { Remarks } from '../report.ts';
import { baseName, isImage, relativePath, type SourceFiles } from '../sources.ts';
import { flattenAseprite, isAseprite } from './aseprite.ts';
import { readPlainBmp } from './bmp.ts';
import { type FileAssets, fileNameFor } from './file-assets.ts';
import { sizeOfImage } from './image-size.ts';
import { checkImageSize, clearColor, type Pixels } from './pixels.ts';
import { isPng, readPng, writePng } from './png.ts';

export interface ImportedImage {
  /** In the project. */
  readonly path: string;
  /** Undefined for an SVG that states none. */
  readonly size: Size | undefined;
}

interface Setting {
  readonly sources: SourceFiles;
  readonly assets: FileAssets;
  readonly leftOut: Remarks;
  readonly notes: Remarks;
}

/** The images that one file brings into the project. */
export class Images {
  private readonly known = new Map<string, ImportedImage | undefined>();

  /** `file` is the path of the file that names them. */
  constructor(
    private readonly file: string,
    private readonly setting: Setting,
  ) {}

  /**
   * `clear` is a colour, as `rrggbb`, that is to be transparent. What cannot be read is reported, and is undefined unless an
   * earlier import brought it.
   */
  add(path: string, clear = ''): ImportedImage | undefined {
    const key = relativePath(this.file, path) + (clear && `#${clear}`);
    if (!this.known.has(key)) this.known.set(key, this.bring(key, path, clear) ?? this.asBefore(key));
    return this.known.get(key);
  }

  /** For an image that the file names and may not show. One of an unknown kind is reported as that, and not as unused. */
  mention(path: string): void {
    if (!isImage(path) && !isAseprite(path)) this.add(path);
  }

  private bring(key: string, path: string, clear: string): ImportedImage | undefined {
    const { sources, assets, leftOut } = this.setting;
    const name = baseName(path);
    try {
      const bytes = sources.read(path);
      if (!isImage(path) && !isAseprite(path)) leftOut.add('Images of a kind that a browser cannot show', name);
      else if (bytes) {
        checkSize(name, bytes.length);
        const shown = this.asShown(name, bytes, clear);
        const size = sizeOfImage(shown.bytes);
        if (size) checkImageSize(size);
        if (clear && !isPng(shown.bytes))
          leftOut.add('The transparent colour of images other than PNG and plain BMP', name);
        return { path: assets.put(key, `assets/${fileNameFor(shown.name)}`, shown.bytes), size };
      } else if (assets.keep(key) === undefined) leftOut.addMissing('Missing images', name);
    } catch (error) {
      leftOut.add(`The image ${name}, as ${causeOf(error)}.`);
    }
    return undefined;
  }

  private asShown(name: string, bytes: Uint8Array, clear: string): { name: string; bytes: Uint8Array } {
    const { notes } = this.setting;
    const pixels = isAseprite(name) ? flattenAseprite(bytes) : clear ? pixelsOf(bytes) : undefined;
    if (!pixels) return { name, bytes };
    if (isAseprite(name))
      notes.add('Aseprite files, which a browser cannot show, came in as a PNG of their first frame', name);
    if (clear) clearColor(pixels, clear);
    return { name: name.replace(/\.\w+$/, '.png'), bytes: writePng(pixels) };
  }

  private asBefore(key: string): ImportedImage | undefined {
    const { assets } = this.setting;
    const path = assets.keep(key);
    const bytes = path && assets.changes.at(path);
    if (!(bytes instanceof Uint8Array)) return undefined;
    try {
      return { path: path!, size: sizeOfImage(bytes) };
    } catch (error) {
      this.setting.leftOut.add(`The image ${path}, as ${causeOf(error)}.`);
      return undefined;
    }
  }
}

function pixelsOf(bytes: Uint8Array): Pixels | undefined {
  const size = sizeOfImage(bytes);
  return isPng(bytes) ? readPng(bytes) : size && readPlainBmp(bytes, size);
}

/** To read beyond the end of the bytes throws a RangeError. */
export function causeOf(error: unknown): string {
  if (error instanceof RangeError) return 'it is damaged or cut short';
  if (error instanceof ProjectError)
    return error.faults[0]!.message.replace(/^The file|\.$/g, (end) => (end === '.' ? '' : 'it'));
  if (error instanceof UsageError) return error.message;
  throw error;
}
