// A dependency that answers from what it answered in earlier runs, and reads its source only for a new question.
import { lazy } from '../../../platform/lazy.js';
import { Macro } from '../../frontend/expand/index.js';
import { registerContext, sourceContextOf } from '../../frontend/lower/context.js';
import { declarativeMacro, registerMacroSource } from '../../frontend/resolve/macro-calls.js';
import type * as ast from '../../frontend/syntax/ast.js';
import { parseFile } from '../../frontend/syntax/index.js';
import { type Edition, SourceFile } from '../../frontend/syntax/source-file.js';
import type { SourceText } from '../../model/crate.js';
import type { ItemId } from '../../model/ids.js';
import type { ImplItem, Item } from '../../model/items.js';
import type { Binding, Library, LibraryInfo, Namespace } from '../../model/library.js';
import type { TypeHead } from '../../model/types.js';

type Name = Omit<Binding, 'via'>;

/** Where a macro is written. Its tokens are not plain data, so its file is parsed again. */
interface MacroPlace {
  /** As in `SourcePoint`. */
  readonly file: string;
  readonly edition: Edition;
  readonly start: number;
}

/** Keyed by the question: a method's name and its arguments. An answer is wrapped, because it may be `undefined`. */
type AnswerMap<Answer> = Map<string, readonly [Answer]>;

/** Plain data. */
export class Answers {
  readonly info: AnswerMap<LibraryInfo> = new Map();
  readonly ids: AnswerMap<readonly string[]> = new Map();
  readonly inScope: AnswerMap<ItemId | undefined> = new Map();
  readonly items: AnswerMap<Item | undefined> = new Map();
  readonly itemLists: AnswerMap<readonly Item[]> = new Map();
  readonly names: AnswerMap<readonly Name[]> = new Map();
  readonly opaque: AnswerMap<boolean> = new Map();
  readonly sources: AnswerMap<ReturnType<Library['source']>> = new Map();
  readonly macros: AnswerMap<MacroPlace | 'not declarative' | 'not plainly written'> = new Map();
}

/** What the cached libraries of one build share. */
export interface AnswerStore {
  answersOf(library: Library): Answers;
  libraryWithKey(key: string): Library | undefined;
  noteNewAnswer(): void;
  /** False once an answer of some library would differ from what it was before. */
  areAnswersStable(): boolean;
}

/** The optional questions that a dependency from source never gets. The compiler asks for a method for each other one. */
type NeverAsked = 'isDocReachable' | 'restoreDocs' | 'implsForReferenceTo' | 'conditions';

export class CachedLibrary implements Omit<Required<Library>, NeverAsked> {
  readonly key: string;
  readonly name: string;
  readonly root: ItemId;
  private readonly answers = lazy(() => this.store.answersOf(this));
  private readonly macros = new Map<ItemId, Macro | undefined>();
  private readonly macroFiles = new Map<string, readonly ast.Item[]>();
  private readonly bindingLists = new Map<string, readonly Binding[]>();
  /** What the source library knew to be missing when it had just been read. */
  private gapsAtFirst: string | undefined;

  constructor(
    private readonly fromSource: Library,
    private readonly store: AnswerStore,
  ) {
    this.key = fromSource.key;
    this.name = fromSource.name;
    this.root = fromSource.root;
    registerMacroSource(this, (id) => this.macro(id));
    registerContext(this, () => sourceContextOf(this.read()));
  }

  /** Lowering an item may reveal an unknown macro or a missing crate, which changes `info` and `isOpaque`. */
  get hasChanged(): boolean {
    return this.gapsAtFirst !== undefined && this.gapsAtFirst !== this.gaps();
  }

  info(): LibraryInfo {
    const first = this.ask(this.answers().info, 'info', (it) => it.info());
    return this.gapsAtFirst === undefined ? first : this.fromSource.info();
  }

  dependencies(): readonly Library[] {
    const keys = this.ask(this.answers().ids, 'dependencies', (it) =>
      it.dependencies().map(({ key }) => key),
    );
    return keys.flatMap((key) => this.store.libraryWithKey(key) ?? []);
  }

  item(id: ItemId): Item | undefined {
    const { items } = this.answers();
    const known = items.get(id);
    if (known) return known[0];
    const item = this.read().item(id);
    // An item that is being lowered is missing only until that is done.
    if (item || !sourceContextOf(this.fromSource)?.tree.byId.has(id)) this.ask(items, id, () => item);
    return item;
  }

  declared(module: ItemId): readonly Item[] {
    return this.itemList(`declared ${module}`, (it) => it.declared(module));
  }

  exportedMacrosIn(module: ItemId): readonly Item[] {
    return this.itemList(`macros ${module}`, (it) => it.exportedMacrosIn?.(module) ?? []);
  }

  bindings(container: ItemId): readonly Binding[] {
    return this.bindingList(container, `bindings ${container}`, (it) => it.bindings(container));
  }

  lookup(container: ItemId, name: string, namespace: Namespace): Binding | undefined {
    const find = (it: Library): Binding[] => [it.lookup(container, name, namespace) ?? []].flat();
    return this.bindingList(container, `lookup ${container} ${name} ${namespace}`, find)[0];
  }

  lookupInScope(module: ItemId, name: string, namespace: Namespace): ItemId | undefined {
    const find = (it: Library): ItemId | undefined => it.lookupInScope(module, name, namespace);
    return this.ask(this.answers().inScope, `${module} ${name} ${namespace}`, find);
  }

  traitsInScope(module: ItemId): readonly ItemId[] {
    return this.ask(this.answers().ids, `traits ${module}`, (it) => it.traitsInScope(module));
  }

  isOpaque(module: ItemId): boolean {
    const find = (it: Library): boolean => it.isOpaque?.(module) ?? false;
    return this.store.areAnswersStable() ? this.ask(this.answers().opaque, module, find) : find(this.read());
  }

  impls(): readonly ImplItem[] {
    return this.implList('impls', (it) => it.impls());
  }

  implsFor(head: TypeHead, trait?: ItemId): readonly ImplItem[] {
    return this.implList(`for ${head} ${trait}`, (it) => it.implsFor(head, trait));
  }

  implsOf(trait: ItemId): readonly ImplItem[] {
    return this.implList(`of ${trait}`, (it) => it.implsOf(trait));
  }

  blanketImpls(): readonly ImplItem[] {
    return this.implList('blanket', (it) => it.blanketImpls());
  }

  source(file: string): ReturnType<Library['source']> {
    return this.ask(this.answers().sources, file, (it) => {
      const found = it.source(file);
      return found && { path: found.path, text: found.text };
    });
  }

  sources(): readonly SourceText[] {
    return this.read().sources();
  }

  private ask<Answer>(
    answers: AnswerMap<Answer>,
    question: string,
    find: (library: Library) => Answer,
  ): Answer {
    let known = answers.get(question);
    if (!known) {
      answers.set(question, (known = [find(this.read())]));
      this.store.noteNewAnswer();
    }
    return known[0];
  }

  /** An id always gives the same object, whether it was first asked for in this run or in an earlier one. */
  private itemList(question: string, find: (library: Library) => readonly Item[]): readonly Item[] {
    const { items, itemLists } = this.answers();
    const canonical = (item: Item): Item => {
      const [known = item] = items.get(item.id) ?? [];
      items.set(item.id, [known]);
      return known;
    };
    return this.ask(itemLists, question, (it) => find(it).map(canonical));
  }

  private implList(question: string, find: (library: Library) => readonly ImplItem[]): readonly ImplItem[] {
    return this.itemList(question, find).filter((item) => item.kind === 'impl');
  }

  /** The imports of a binding are a question of their own, because lowering them is seldom needed. */
  private bindingList(
    container: ItemId,
    question: string,
    find: (library: Library) => readonly Binding[],
  ): readonly Binding[] {
    const known = this.bindingLists.get(question);
    if (known) return known;
    const names = this.ask(this.answers().names, question, (it) =>
      find(it).map(({ name, namespace, id, visibility }) => ({ name, namespace, id, visibility })),
    );
    const importsOf = ({ name, namespace }: Name): Binding['via'] =>
      this.itemList(
        `via ${container} ${name} ${namespace}`,
        (it) => it.lookup(container, name, namespace)?.via ?? [],
      ).filter((item) => item.kind === 'import' || item.kind === 'externcrate');
    const bindings = names.map((name) => new LazyBinding(name, importsOf));
    this.bindingLists.set(question, bindings);
    return bindings;
  }

  private macro(id: ItemId): Macro | undefined {
    if (this.macros.has(id)) return this.macros.get(id);
    const place = this.ask(this.answers().macros, id, (it) => placeOf(id, it));
    if (place === 'not declarative') return undefined;
    const item = place === 'not plainly written' ? undefined : this.macroAt(place);
    const macro = item ? new Macro(item, this.key) : declarativeMacro(this.read(), id);
    this.macros.set(id, macro);
    return macro;
  }

  /** Undefined for a macro in a module, in a block or in another macro, and for one whose attributes have conditions. */
  private macroAt({ file, edition, start }: MacroPlace): ast.ItemOf<'macro'> | undefined {
    const { path = '', text = '' } = this.source(file) ?? {};
    const items = this.macroFiles.get(path) ?? parseFile(new SourceFile(path, text, edition, true), []).items;
    this.macroFiles.set(path, items);
    const item = items.find(({ span }) => span.start === start);
    return item?.kind === 'macro' && !item.attrs.some(({ name }) => name === 'cfg_attr') ? item : undefined;
  }

  private read(): Library {
    this.gapsAtFirst ??= this.gaps();
    return this.fromSource;
  }

  private gaps(): string {
    const tree = sourceContextOf(this.fromSource)?.tree;
    return `${tree?.opaqueModules.size} ${tree?.crates.anyMissing}`;
  }
}

class LazyBinding implements Binding {
  readonly name: string;
  readonly namespace: Namespace;
  readonly id: ItemId;
  readonly visibility: Binding['visibility'];

  constructor(
    name: Name,
    private readonly importsOf: (name: Name) => Binding['via'],
  ) {
    ({ name: this.name, namespace: this.namespace, id: this.id, visibility: this.visibility } = name);
  }

  get via(): Binding['via'] {
    return this.importsOf(this);
  }
}

function placeOf(id: ItemId, library: Library): MacroPlace | 'not declarative' | 'not plainly written' {
  const item = declarativeMacro(library, id)?.item;
  if (!item) return 'not declarative';
  const file = sourceContextOf(library)?.tree.files.nameOf(item.span.file);
  if (file === undefined || !item.body.verbatim) return 'not plainly written';
  return { file, edition: item.span.file.edition, start: item.span.start };
}
