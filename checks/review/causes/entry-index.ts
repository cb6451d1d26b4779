// Looks up the entries of an API comparison by the paths that pages show.
import type { ApiEntry } from '../../api/model/entry.js';

const ITEM_PAGE = /^(.+)\/(?:index|[a-z]+\.([^/]+?)!?)\.html$/s;

export class EntryIndex {
  private readonly byPath = new Map<string, ApiEntry[]>();
  private readonly byOwner = new Map<string, ApiEntry[]>();
  private readonly implsByType = new Map<string, ApiEntry[]>();
  private readonly implsByTrait = new Map<string, ApiEntry[]>();

  constructor(entries: readonly ApiEntry[]) {
    for (const entry of entries) {
      const { kind, impact, status, paths, title } = entry;
      const isAboutPackage =
        kind === 'feature' || (kind === 'crate' && status === 'changed' && impact !== 'docs');
      if (isAboutPackage) continue;
      if (kind === 'impl') add(this.implsByTrait, traitNameOf(title), entry);
      for (const path of paths) {
        add(kind === 'impl' ? this.implsByType : this.byPath, path, entry);
        if (kind === 'impl' || impact === 'docs') continue;
        add(this.byOwner, parentOf(path), entry);
        if (kind === 'field') add(this.byOwner, parentOf(parentOf(path)), entry);
      }
    }
  }

  /** The entries about the item itself, or else those that add or remove what holds it. */
  of(path: string): readonly ApiEntry[] {
    return this.byPath.get(path) ?? this.addingOrRemoving(path);
  }

  addingOrRemoving(path: string): ApiEntry[] {
    for (let at = path; at !== ''; at = parentOf(at)) {
      const found = this.byPath
        .get(at)
        ?.filter(({ status, rule }) => status !== 'changed' || rule === 'kind-changed');
      if (found?.length) return found;
    }
    return [];
  }

  /** The entries that change a member's signature, which the owner's declaration may show. */
  ofMembers(owner: string): readonly ApiEntry[] {
    return this.byOwner.get(owner) ?? [];
  }

  implsOn(type: string): readonly ApiEntry[] {
    return this.implsByType.get(type) ?? [];
  }

  implsOf(traitName: string): readonly ApiEntry[] {
    return this.implsByTrait.get(traitName) ?? [];
  }
}

/** Such as `shapes::Square` for `shapes/struct.Square.html`. Undefined for a page that documents no item. */
export function itemPathOf(page: string): string | undefined {
  const [, folder, name] = ITEM_PAGE.exec(page) ?? [];
  return folder
    ?.split('/')
    .concat(name ?? [])
    .join('::');
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('::')));
}

/** `From` for `impl<T: Into<u8>> core::convert::From<T> for A`. Empty for an inherent impl. */
export function traitNameOf(implHeader: string): string {
  let plain = implHeader.replaceAll('->', '');
  for (let shorter = ''; shorter !== plain;) [shorter, plain] = [plain, plain.replace(/<[^<>]*>/g, '')];
  return /(\w+) for /.exec(plain)?.[1] ?? '';
}

function add(map: Map<string, ApiEntry[]>, key: string, entry: ApiEntry): void {
  const entries = map.get(key);
  if (!entries) map.set(key, [entry]);
  else if (entries.at(-1) !== entry) entries.push(entry);
}
