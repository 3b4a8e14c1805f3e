/** Files from the user's disk, by path. Those of a folder start with its name. */
export type Picked = ReadonlyMap<string, File>;

export function pickFiles(
  options: { multiple?: boolean; accept?: string; webkitdirectory?: boolean },
  onPicked: (picked: Picked) => unknown,
): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...options });
  input.onchange = () =>
    onPicked(new Map([...(input.files ?? [])].map((file) => [file.webkitRelativePath || file.name, file])));
  input.click();
}

/** `accept` is the endings that are offered, such as `.zip`. */
export function pickFile(accept: string, onPicked: (file: File) => unknown): void {
  pickFiles({ accept }, (picked) => picked.forEach((file) => onPicked(file)));
}
