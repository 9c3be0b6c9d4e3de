/** Events of one kind. Those that come while nobody listens wait for the next listener. */
export class Channel<Data> {
  readonly #listeners = new Set<(data: Data) => void>();
  readonly #waiting: Data[] = [];

  emit(data: Data): void {
    if (this.#listeners.size === 0) this.#waiting.push(data);
    for (const listener of Array.from(this.#listeners)) listener(data);
  }

  /** Returns the function that stops listening. */
  listen(listener: (data: Data) => void): () => void {
    this.#listeners.add(listener);
    for (const data of this.#waiting.splice(0)) listener(data);
    return () => void this.#listeners.delete(listener);
  }
}
