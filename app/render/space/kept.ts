/** Things on the GPU, each kept for as long as every drawing asks for it. */
export class Kept<Value> {
  #asked = new Map<string, Value>();
  #earlier = new Map<string, Value>();

  constructor(private readonly dispose: (value: Value) => void) {}

  /** `isStale` has one that is kept made again. */
  get(key: string, make: () => Value, isStale?: (value: Value) => boolean): Value {
    let value = this.#asked.get(key) ?? this.#earlier.get(key);
    this.#earlier.delete(key);
    if (value !== undefined && isStale?.(value)) {
      this.dispose(value);
      value = undefined;
    }
    value ??= make();
    this.#asked.set(key, value);
    return value;
  }

  /** Call after each drawing. It frees what that did not ask for. */
  sweep(): void {
    this.#earlier.forEach((value) => this.dispose(value));
    this.#earlier = this.#asked;
    this.#asked = new Map();
  }

  clear(): void {
    this.sweep();
    this.sweep();
  }
}
