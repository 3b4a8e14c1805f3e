/** Files under an address, each fetched when it is first asked for. */
export class FetchedFiles {
  readonly #files = new Map<string, Uint8Array>();
  readonly #loads = new Map<string, Promise<Uint8Array | undefined>>();
  readonly #base: URL;
  #fetching = 0;

  constructor(
    base: string | URL,
    private readonly onFetched: () => void,
  ) {
    this.#base = new URL(String(base).replace(/\/?$/, '/'), document.baseURI);
  }

  get isFetching(): boolean {
    return this.#fetching > 0;
  }

  /** Undefined until it has come, and for good if it cannot be fetched. */
  get(path: string): Uint8Array | undefined {
    void this.load(path);
    return this.#files.get(path);
  }

  load(path: string): Promise<Uint8Array | undefined> {
    const loading = this.#loads.get(path) ?? this.#fetch(path).then(() => this.#files.get(path));
    this.#loads.set(path, loading);
    return loading;
  }

  async #fetch(path: string): Promise<void> {
    const url = new URL(path.split('/').map(encodeURIComponent).join('/'), this.#base);
    if (!url.href.startsWith(this.#base.href)) return;
    this.#fetching++;
    try {
      const response = await fetch(url);
      if (response.ok) this.#files.set(path, new Uint8Array(await response.arrayBuffer()));
    } catch {
      // Whoever wanted it names it as missing.
    }
    this.#fetching--;
    this.onFetched();
  }
}
