// The changes that one crate makes to a store as plain data, which can be sent to another thread or cached.
import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { fileError } from '../../platform/errors.js';
import { isFile } from '../../platform/file-kind.js';
import type { Change } from './deferred-store.js';
import { type Content, type CrateGroup, crateGroup } from './store.js';

/** Files share buffers of this size, because a thread hands over a few large buffers faster than many small ones. */
const BUFFER_BYTES = 4 << 20;

type CrateFile = ReturnType<CrateGroup['files']>[number];

interface RenderedFile extends Omit<CrateFile, 'render'> {
  readonly bytes: Uint8Array;
}

/** Its paths are relative to the output folder. */
type RenderedChange =
  | {
      readonly kind: 'replace';
      readonly site: string;
      readonly crate: string;
      readonly files: RenderedFile[];
    }
  | { readonly kind: 'write'; readonly path: string; readonly text: string; readonly replacesOwn: boolean }
  | { readonly kind: 'record'; readonly path: string; readonly text: string }
  | { readonly kind: 'remove'; readonly path: string };

export type RenderedChanges = readonly RenderedChange[];

export function renderChanges(changes: readonly Change[], folder: string): RenderedChanges {
  const buffers = new SharedBuffers();
  const rendered = ({ path, category, render }: CrateFile): RenderedFile => {
    return { path, category, bytes: buffers.encode(render()) };
  };
  return changes.map((change): RenderedChange => {
    if (change.kind === 'replace') {
      const { site, group } = change;
      if (group.kind !== 'crate') throw new Error(`a crate must not replace the ${group.kind} files`);
      const files = group.files().map(rendered);
      return { kind: 'replace', site: relative(folder, site), crate: group.crate, files };
    }
    const path = relative(folder, change.path);
    if (change.kind === 'remove') return { kind: 'remove', path };
    if (change.kind === 'record') return { kind: 'record', path, text: change.content() };
    const replacesOwn = isFile(change.path) && change.isOwn?.(existingText(change.path)) === true;
    return { kind: 'write', path, text: change.content(), replacesOwn };
  });
}

export function changesOf(rendered: RenderedChanges, folder: string): Change[] {
  return rendered.map((change): Change => {
    if (change.kind === 'replace') {
      const files = change.files.map(({ path, category, bytes }) => ({
        path,
        category,
        render: () => bytes,
      }));
      const group = crateGroup(change.crate, () => files);
      return { kind: 'replace', site: resolve(folder, change.site), group };
    }
    const path = resolve(folder, change.path);
    if (change.kind === 'remove') return { kind: 'remove', path };
    if (change.kind === 'record') return { kind: 'record', path, content: () => change.text };
    return { kind: 'write', path, content: () => change.text, isOwn: () => change.replacesOwn };
  });
}

/** The buffers behind the files, to move to another thread instead of copying them. */
export function buffersOf(rendered: RenderedChanges): ArrayBuffer[] {
  const files = rendered.flatMap((change) => (change.kind === 'replace' ? change.files : []));
  return [...new Set(files.map(({ bytes }) => bytes.buffer))].filter((it) => it instanceof ArrayBuffer);
}

export function sizeOfChanges(rendered: RenderedChanges): number {
  let size = 0;
  for (const change of rendered) {
    if (change.kind === 'replace') for (const { bytes } of change.files) size += bytes.length;
    else if (change.kind !== 'remove') size += change.text.length;
  }
  return size;
}

class SharedBuffers {
  private buffer = Buffer.alloc(0);
  private used = 0;

  encode(content: Content): Uint8Array {
    if (content instanceof Uint8Array) return new Uint8Array(content);
    const pieces = typeof content === 'string' ? [content] : content;
    const most = pieces.reduce((sum, piece) => sum + piece.length * 3, 0);
    if (this.used + most > this.buffer.length || this.buffer.length === 0) {
      this.buffer = Buffer.allocUnsafeSlow(Math.max(most, BUFFER_BYTES));
      this.used = 0;
    }
    const start = this.used;
    for (const piece of pieces) this.used += this.buffer.write(piece, this.used);
    return new Uint8Array(this.buffer.buffer, start, this.used - start);
  }
}

function existingText(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw fileError(path, 'read', error);
  }
}
