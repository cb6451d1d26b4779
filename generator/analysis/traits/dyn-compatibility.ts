// Decides whether a trait can be the type of a trait object.
import { findAttribute } from '../../model/attributes.js';
import type { FunctionItem, MemberItem, TraitItem } from '../../model/items.js';
import { mapSignature } from '../../model/transform.js';
import { PIN, SIZED } from './known-items.js';
import type { Term } from './terms.js';
import { type Clause, NO_SCOPE, type Translator } from './translate.js';

export function isDynCompatible(trait: TraitItem, translator: Translator): boolean {
  const { terms, world } = translator;
  const self = terms.make('param', 'Self');
  const params = trait.generics.params.map((param) => terms.make('param', param.name));
  const implied = translator.elaborate(terms.make('trait', trait.id, [self, ...params]));
  return implied.every((goal) => {
    if (goal.kind !== 'trait' || goal.first !== self || goal.name === '') return true;
    if (goal.name === SIZED || passesSelf(goal)) return false;
    const declared = goal.name === trait.id ? trait : world.trait(goal.name);
    if (declared && findAttribute(declared, 'rustc_dyn_incompatible_trait')) return false;
    return (declared?.items ?? []).every((member) => isDispatchable(member, translator));
  });
}

function isDispatchable(member: MemberItem, translator: Translator): boolean {
  const clauses = translator.clauses(member.generics, NO_SCOPE);
  const onSelf = clauses.filter(({ goal }) => goal.kind === 'trait' && isSelf(goal.first));
  if (onSelf.some(({ goal }) => translator.elaborate(goal).some((implied) => implied.name === SIZED)))
    return true;
  switch (member.kind) {
    case 'constant':
    case 'associatedconstant':
      return false;
    case 'associatedtype': {
      const bounds = translator.bounds(translator.terms.unknown, member.bounds, NO_SCOPE);
      return (
        member.generics.params.length === 0 &&
        !bounds.some(({ goal }) => goal.kind === 'trait' && passesSelf(goal))
      );
    }
    default:
      return isCallable(member, translator) && clauses.every((clause) => isAllowedBound(clause, translator));
  }
}

function isCallable({ signature, generics, async }: FunctionItem, translator: Translator): boolean {
  const [receiver, ...inputs] = signature.inputs;
  if (receiver?.name !== 'self' || async || generics.params.some((param) => param.kind !== 'lifetime'))
    return false;
  if (pointersAround(translator.type(receiver.type, NO_SCOPE)) > 1) return false;
  let isOpaque = false;
  mapSignature(signature, {
    type: (type) => {
      isOpaque ||= type.kind === 'impl';
      return type;
    },
  });
  const types = [...inputs.map((input) => input.type), ...(signature.output ? [signature.output] : [])];
  return !isOpaque && !types.some((type) => mentionsSelf(translator.type(type, NO_SCOPE)));
}

/** A call can be dispatched through one pointer, pinned or not, but not through `&Arc<Self>`. */
function pointersAround(receiver: Term): number {
  if (receiver.kind !== 'type' || receiver.args.length === 0) return 0;
  return pointersAround(receiver.first) + (receiver.name === PIN ? 0 : 1);
}

/** A method may ask `Self` for an auto trait, and for nothing else. */
function isAllowedBound({ goal }: Clause, translator: Translator): boolean {
  if (goal.kind !== 'trait' || goal.name === '') return true;
  return !mentionsSelf(goal) || translator.world.trait(goal.name)?.auto === true;
}

/** As in `PartialEq<Self>`. */
function passesSelf(goal: Term): boolean {
  return goal.args.slice(1).some(mentionsSelf);
}

/** `Self::Item` does not count: an object's type names its associated types. */
function mentionsSelf(term: Term): boolean {
  const isOwnAssociated = (term.kind === 'projection' || term.kind === 'rigid') && isSelf(term.first.first);
  return isSelf(term) || (!isOwnAssociated && term.args.some(mentionsSelf));
}

function isSelf(term: Term): boolean {
  return term.kind === 'param' && term.name === 'Self';
}
