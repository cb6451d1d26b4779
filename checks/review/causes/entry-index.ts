// Looks up the entries of an API comparison by the paths that pages show.
import { memoized } from '../../../platform/lazy.js';
import type { ApiEntry } from '../../api/model/entry.js';

const ITEM_PAGE = /^(.+)\/(?:index|[a-z]+\.([^/]+?)!?)\.html$/s;

const additionsAndRemovals = memoized((entries: readonly ApiEntry[]) =>
  entries.filter(({ status, rule }) => status !== 'changed' || rule === 'kind-changed'),
);

export class EntryIndex {
  private readonly byPath = new Map<string, ApiEntry[]>();
  private readonly byOwner = new Map<string, ApiEntry[]>();
  private readonly implsByType = new Map<string, ApiEntry[]>();
  private readonly implsByHeader = new Map<string, ApiEntry[]>();
  private readonly implsByTrait = new Map<string, ApiEntry[]>();

  constructor(entries: readonly ApiEntry[]) {
    for (const entry of entries) {
      const { kind, impact, status, paths, title } = entry;
      const isAboutPackage =
        kind === 'feature' || (kind === 'crate' && status === 'changed' && impact !== 'docs');
      if (isAboutPackage) continue;
      const traitName = kind === 'impl' ? traitNameOf(title) : undefined;
      if (traitName !== undefined) {
        add(this.implsByHeader, headerKey(title), entry);
        add(this.implsByTrait, traitName, entry);
      }
      for (const path of paths) {
        if (traitName !== undefined) add(this.implsByTrait, `${traitName} for ${path}`, entry);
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

  addingOrRemoving(path: string): readonly ApiEntry[] {
    for (let at = path; at !== ''; at = parentOf(at)) {
      const entries = this.byPath.get(at);
      const found = entries && additionsAndRemovals(entries);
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

  /** For any type, unless `type` gives the path of one. */
  implsOf(traitName: string, type?: string): readonly ApiEntry[] {
    return this.implsByTrait.get(type === undefined ? traitName : `${traitName} for ${type}`) ?? [];
  }

  implsWithHeader(header: string): readonly ApiEntry[] {
    return this.implsByHeader.get(headerKey(header)) ?? [];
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
function traitNameOf(implHeader: string): string {
  let plain = implHeader.replaceAll('->', '');
  for (let shorter = ''; shorter !== plain;) [shorter, plain] = [plain, plain.replace(/<[^<>]*>/g, '')];
  return /(\w+) for /.exec(plain)?.[1] ?? '';
}

/** A page and an entry may differ in spaces, in how they qualify names, and in what stands before the trait. */
function headerKey(header: string): string {
  const [withoutBounds = ''] = header.split(/\bwhere\b/);
  const start = withoutBounds.indexOf(traitNameOf(withoutBounds), 'impl'.length);
  return withoutBounds.slice(start).replace(/\w+::|\s/g, '');
}

function add(map: Map<string, ApiEntry[]>, key: string, entry: ApiEntry): void {
  const entries = map.get(key);
  if (!entries) map.set(key, [entry]);
  else if (entries.at(-1) !== entry) entries.push(entry);
}
