// Turns terms back into the model's types, to be shown.
import { nameOf } from '../../model/ids.js';
import {
  type Constraint,
  type GenericArg,
  type GenericArgs,
  isType,
  type Path,
  type Type,
} from '../../model/types.js';
import { CALL_TRAITS } from './known-items.js';
import type { Term } from './terms.js';
import { paramsOf, type Translator } from './translate.js';

export class Reifier {
  constructor(private readonly translator: Translator) {}

  type(term: Term): Type {
    switch (term.kind) {
      case 'param':
        return { kind: 'generic', name: term.name };
      case 'rigid':
      case 'projection': {
        const self = this.type(term.first.first);
        const args = this.angle(term.args.slice(1), []);
        return {
          kind: 'projection',
          self,
          trait: this.trait(term.first, []),
          name: term.name,
          args,
          shorthand: false,
        };
      }
      case 'type':
        return this.concrete(term);
      default:
        return { kind: 'infer' };
    }
  }

  /** The trait of a goal, with these `equals` goals as its constraints. */
  trait(goal: Term, equalities: readonly Term[]): Path {
    const path = { id: goal.name, name: nameOf(goal.name) };
    if (!CALL_TRAITS.has(goal.name) || goal.last.name !== 'tuple') {
      return { ...path, args: this.angle(this.withoutDefaults(goal, goal.args.slice(1)), equalities) };
    }
    const inputs = goal.last.args.map((input) => this.type(input));
    return { ...path, args: { kind: 'parenthesized', inputs, output: this.output(equalities[0]?.last) } };
  }

  private concrete(term: Term): Type {
    const { name, first, last, args } = term;
    switch (name) {
      case '&':
      case '&mut':
        return {
          kind: 'reference',
          mutable: name === '&mut',
          to: this.type(first),
          lifetime: lifetimeName(last),
        };
      case '*const':
      case '*mut':
        return { kind: 'pointer', mutable: name === '*mut', to: this.type(first) };
      case 'slice':
        return { kind: 'slice', element: this.type(first) };
      case 'array':
        return { kind: 'array', element: this.type(first), length: last.kind === 'var' ? '_' : last.name };
      case 'tuple':
        return { kind: 'tuple', elements: args.map((element) => this.type(element)) };
      case 'fn': {
        const inputs = first.args.map((input) => ({ name: '', type: this.type(input) }));
        return {
          kind: 'function',
          binder: [],
          unsafe: false,
          signature: { inputs, output: this.output(last) },
        };
      }
      case 'dyn': {
        const equalities = args.filter((arg) => arg.kind === 'equals');
        const traits = args.filter((arg) => arg.kind === 'trait' && arg.name !== '');
        return {
          kind: 'dyn',
          traits: traits.map((goal, index) => ({
            kind: 'trait',
            trait: this.trait(goal, index === 0 ? equalities : []),
          })),
        };
      }
      default:
        if (!name.includes(':')) return { kind: 'primitive', name };
        return {
          kind: 'path',
          id: name,
          name: nameOf(name),
          args: this.angle(this.withoutDefaults(term, args), []),
        };
    }
  }

  private output(term: Term | undefined): Type | undefined {
    return !term || (term.name === 'tuple' && term.args.length === 0) ? undefined : this.type(term);
  }

  private withoutDefaults(owner: Term, args: readonly Term[]): readonly Term[] {
    const item = this.translator.world.item(owner.name);
    if (!item) return args;
    const scope = this.translator.scopeOf(item, args, owner.kind === 'trait' ? owner.first : undefined);
    const lastNeeded = paramsOf(item).findLastIndex(
      (param, index) => param.kind === 'lifetime' || this.translator.defaultOf(param, scope) !== args[index],
    );
    return args.slice(0, lastNeeded + 1);
  }

  private angle(args: readonly Term[], equalities: readonly Term[]): GenericArgs | undefined {
    if (args.length === 0 && equalities.length === 0) return undefined;
    const constraints = equalities.map(({ first, last }): Constraint => {
      const value = this.argument(last);
      const equals = value.kind === 'const' || isType(value) ? value : undefined;
      return { name: first.name, args: this.angle(first.args.slice(1), []), equals };
    });
    return { kind: 'angle', args: args.map((arg) => this.argument(arg)), constraints };
  }

  private argument(term: Term): GenericArg {
    if (term.kind === 'lifetime') return { kind: 'lifetime', name: term.name };
    return term.kind === 'const' ? { kind: 'const', text: term.name } : this.type(term);
  }
}

function lifetimeName(term: Term): string | undefined {
  return term.kind === 'lifetime' && term.name !== "'_" ? term.name : undefined;
}
