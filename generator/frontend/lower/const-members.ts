// Finds the associated constants and `const fn`s of a type among a crate's impls, without lowering those impls.
import { append } from '../../../platform/grouping.js';
import type { ItemId } from '../../model/ids.js';
import { headOf, isType, type GenericArg, type Type, type TypeHead } from '../../model/types.js';
import type { Member } from '../resolve/macro-calls.js';
import type { Definition } from '../resolve/tree.js';
import type { LoweringContext } from './context.js';
import { typesOf } from './items.js';

export interface FoundMember {
  /** The impl, or for a provided member the trait. */
  readonly owner: Definition;
  readonly member: Member;
  /** What `Self` and the impl's parameters stand for. */
  readonly args: Map<string, GenericArg>;
}

export class ConstMembers {
  private byHead: Map<TypeHead, Definition[]> | undefined;

  constructor(private readonly context: LoweringContext) {}

  /** Returns `undefined` unless exactly one impl supplies the member. An inherent impl comes before those of traits. */
  find(self: Type, name: string, trait?: ItemId): FoundMember | undefined {
    const { tree, constants } = this.context;
    const inherent: FoundMember[] = [];
    const ofTraits: FoundMember[] = [];
    for (const impl of this.implsFor(headOf(self))) {
      if (impl.syntax.kind !== 'impl') continue;
      const implemented =
        impl.syntax.trait && tree.resolver.resolveWhole(impl.syntax.trait, 'type', impl)?.id;
      if (trait !== undefined && implemented !== trait) continue;
      const found = this.memberOf(impl, name) ?? this.memberOf(tree.byId.get(implemented ?? ''), name);
      if (!found) continue;
      const args = new Map<string, GenericArg>([['Self', self]]);
      const pattern = constants.withoutAliases(typesOf(impl, this.context).type(impl.syntax.self));
      const params = new Set(impl.syntax.generics.params.map((param) => param.name));
      if (!unify(pattern, self, params, args)) continue;
      // The impl's parameters mean nothing in a provided member, whose trait may have others of the same names.
      (impl.syntax.trait ? ofTraits : inherent).push({
        ...found,
        args: found.owner === impl ? args : new Map([['Self', self]]),
      });
    }
    const candidates = inherent.length > 0 ? inherent : ofTraits;
    return candidates.length === 1 ? candidates[0] : undefined;
  }

  implsFor(head: TypeHead | undefined): readonly Definition[] {
    return (head !== undefined && (this.byHead ??= this.index()).get(head)) || [];
  }

  private memberOf(owner: Definition | undefined, name: string): Omit<FoundMember, 'args'> | undefined {
    const members = owner ? this.context.tree.macros.members(owner) : [];
    const member = members.find(
      ({ syntax }) => (syntax.kind === 'const' || syntax.kind === 'fn') && syntax.name === name,
    );
    return owner && member && { owner, member };
  }

  /** Lowering a whole self type would evaluate the constants in it, which may be what asked for this index. */
  private index(): Map<TypeHead, Definition[]> {
    const byHead = new Map<TypeHead, Definition[]>();
    const { tree } = this.context;
    for (const impl of tree.impls) {
      if (impl.syntax.kind !== 'impl') continue;
      const { self } = impl.syntax;
      const id = self.kind === 'path' ? tree.resolver.resolveWhole(self.path, 'type', impl)?.id : undefined;
      const written = self.kind === 'path' ? (self.path.segments.at(-1)?.name ?? '') : self.kind;
      append(byHead, id === undefined || /^(mod|primitive):/.test(id) ? written : this.aliased(id), impl);
    }
    return byHead;
  }

  private aliased(id: ItemId): TypeHead {
    const alias = this.context.tree.byId.get(id);
    if (alias?.syntax.kind !== 'type' || alias.syntax.type?.kind !== 'path') return id;
    const { path } = alias.syntax.type;
    return (
      this.context.tree.resolver.resolveWhole(path, 'type', alias)?.id ?? path.segments.at(-1)?.name ?? id
    );
  }
}

/** Binds the `params` in `pattern`. Arguments that `actual` leaves to inference match anything, and stay unbound. */
function unify(
  pattern: GenericArg,
  actual: GenericArg,
  params: ReadonlySet<string>,
  args: Map<string, GenericArg>,
): boolean {
  if (pattern.kind === 'lifetime' || actual.kind === 'infer') return true;
  const name = pattern.kind === 'const' ? pattern.text : pattern.kind === 'generic' && pattern.name;
  if (name && params.has(name)) {
    args.set(name, actual.kind === 'const' ? { kind: 'const', text: actual.value ?? actual.text } : actual);
    return true;
  }
  if (pattern.kind === 'const')
    return actual.kind === 'const' && (pattern.value ?? pattern.text) === (actual.value ?? actual.text);
  if (!isType(actual) || headOf(pattern) !== headOf(actual)) return false;
  const given = partsOf(actual);
  return partsOf(pattern).every((part, index) => !given[index] || unify(part, given[index], params, args));
}

function partsOf(type: Type): readonly GenericArg[] {
  switch (type.kind) {
    case 'path':
      return type.args?.kind === 'angle' ? type.args.args.filter(({ kind }) => kind !== 'lifetime') : [];
    case 'array':
      return [type.element, { kind: 'const', text: type.length }];
    case 'slice':
      return [type.element];
    case 'tuple':
      return type.elements;
    case 'reference':
    case 'pointer':
      return [type.to];
    default:
      return [];
  }
}
