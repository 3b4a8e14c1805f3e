declare module 'virtual:engine-worker' {
  /** The source of engine/host/worker.ts, bundled as one classic script. */
  const source: string;
  export default source;
}

declare module 'virtual:engine-part/*' {
  /** The source of a file in engine/host/parts, with all that it needs and the worker lacks. */
  const source: string;
  export default source;
}

declare module 'virtual:player/font' {
  /** Two cuts of the editor's font in base64, and its licence as a comment. */
  const font: Readonly<Record<'ascii' | 'latin' | 'licence', string>>;
  export default font;
}

declare module 'virtual:player/*' {
  /** The source of a file in app/player/entries, bundled as one classic script. */
  const source: string;
  export default source;
}

declare module 'virtual:engine-types' {
  /** The library's declaration files by path. The entry is `index.d.ts`. */
  const files: Record<string, string>;
  export default files;
}

declare module 'virtual:example-files' {
  /** The paths of each example's files, by the example's name. */
  const paths: Record<string, string[]>;
  export default paths;
}

declare module 'monaco-editor/languages/features/typescript/ts.worker' {
  export class TypeScriptWorker {
    getLanguageService(): import('typescript').LanguageService;
  }
}

declare module 'subset-font' {
  export default function subsetFont(font: Buffer, letters: string, options: object): Promise<Buffer>;
}
