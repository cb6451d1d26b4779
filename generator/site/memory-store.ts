// Output kept in memory. A file's content is made when it is first read.
export class MemoryStore {
  private readonly files = new Map<string, string | Uint8Array>();

  /** `root` is the absolute path that this stands in for. Nothing is written there. */
  constructor(readonly root: string) {}

  /** The files below `root`, with `/` between their parts. */
  keys(): Iterable<string> {
    return this.files.keys();
  }

  has(path: string): boolean {
    return this.files.has(path);
  }

  get(path: string): string | Uint8Array | undefined {
    return this.files.get(path);
  }
}
