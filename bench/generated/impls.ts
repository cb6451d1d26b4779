// Generates inherent impls, trait impls and `Deref` impls that do not overlap.
import { attributesFor } from './attributes.js';
import { addNodes, isDataType, pickVisibility, type CrateContext } from './context.js';
import { printVisibility, type Definition, type Module, type Parameter } from './scope.js';
import { line, type Node } from './tree.js';
import { declareParameters, passParameters, TypeWriter } from './types.js';

/** The type that an impl is for. */
interface SelfType {
  readonly definition: Definition;
  readonly parameters: readonly Parameter[];
  readonly text: string;
}

export class ImplWriter {
  /** `TRAIT TYPE`, by rank, for each trait impl so far. */
  private readonly implemented = new Set<string>();

  constructor(private readonly crate: CrateContext) {}

  writeOne(): void {
    const { random, modules } = this.crate;
    const module = random.pick(modules);
    const form = random.pick(['inherent', 'inherent', 'trait', 'trait', 'trait', 'deref', 'blanket']);
    const self = this.selfType(module, form === 'trait');
    let nodes: Node[] = [];
    if (form === 'blanket') nodes = this.blanketImpl(module);
    else if (self && form === 'inherent') nodes = this.inherentImpl(self, module);
    else if (self) nodes = form === 'trait' ? this.traitImpl(self, module) : this.derefImpls(self, module);
    const inConstant = nodes.length > 0 && random.chance(6);
    addNodes(
      module,
      this.crate,
      ...(inConstant ? [{ ...line('const _: () = {'), children: nodes, close: '};' }] : nodes),
    );
  }

  private isLocal({ module }: Definition): boolean {
    return module.root === this.crate.root;
  }

  private selfType(module: Module, mayBeForeign: boolean): SelfType | undefined {
    const writer = new TypeWriter(module, this.crate);
    const route = writer.route((candidate) => {
      const type = candidate.aliased ?? candidate;
      return isDataType(type) && (mayBeForeign || this.isLocal(type));
    });
    if (!route) return undefined;
    const { parameters, aliased } = route.definition;
    const definition = aliased ?? route.definition;
    return this.crate.random.chance(70)
      ? { definition, parameters, text: route.path + passParameters(parameters) }
      : { definition, parameters: [], text: writer.applied(route) };
  }

  private inherentImpl(self: SelfType, module: Module): Node[] {
    const { crate } = this;
    const writer = new TypeWriter(module, crate, self.parameters);
    const children = crate.random.some(0, 3, (): Node => {
      const isConstant = crate.random.chance(15);
      const name = crate.names.fresh(isConstant ? 'const' : 'fn');
      const receiver = crate.random.pick(['&self', '&self', '&mut self', 'self', '']);
      self.definition.members.push(name);
      return {
        attributes: attributesFor('member', module, crate),
        visibility: printVisibility(pickVisibility(module, crate, 75), module),
        text: isConstant ? `const ${name}: u8 = 3;` : `fn ${name}${writer.signature(receiver)} { loop {} }`,
      };
    });
    const text = `impl${declareParameters(self.parameters)} ${self.text} {`;
    return [{ attributes: attributesFor('impl', module, crate), text, children, close: '}' }];
  }

  private traitImpl(self: SelfType, module: Module): Node[] {
    const { random, blanketTraits } = this.crate;
    const writer = new TypeWriter(module, this.crate, self.parameters);
    const route = writer.route(
      (trait) =>
        trait.kind === 'trait' &&
        !blanketTraits.has(trait) &&
        (this.isLocal(trait) || this.isLocal(self.definition)),
    );
    if (!route || !this.claim(route.definition.rank, self.definition)) return [];
    const trait = route.definition;
    this.implemented.add(String(trait.rank));
    const wrapped = this.isLocal(trait)
      ? [`&${self.text}`, `[${self.text}; 1]`, `(${self.text},)`]
      : [`&${self.text}`];
    const type = random.chance(15) ? random.pick(wrapped) : self.text;
    self.definition.members.push(...trait.members);
    return [
      this.implOf(
        trait,
        `impl${declareParameters(self.parameters)} ${writer.applied(route)} for ${type} {`,
        module,
      ),
    ];
  }

  private blanketImpl(module: Module): Node[] {
    const writer = new TypeWriter(module, this.crate);
    const route = writer.route(
      (trait) => trait.kind === 'trait' && this.isLocal(trait) && !this.implemented.has(String(trait.rank)),
    );
    if (!route) return [];
    const trait = route.definition;
    this.implemented.add(String(trait.rank));
    this.crate.blanketTraits.add(trait);
    // A bound on an earlier trait cannot form a cycle.
    const bound = this.crate.random.chance(50)
      ? writer.route(({ kind, rank }) => kind === 'trait' && rank < trait.rank)
      : undefined;
    const parameter = bound ? `B: ${writer.applied(bound)}` : 'B';
    return [this.implOf(trait, `impl<${parameter}> ${writer.applied(route)} for B {`, module)];
  }

  private implOf(trait: Definition, text: string, module: Module): Node {
    const { crate } = this;
    const members = [...trait.required, ...trait.provided.filter(() => crate.random.chance(40))];
    const children = members.map((member) => ({
      attributes: attributesFor('trait impl member', module, crate),
      text: member,
    }));
    return { attributes: attributesFor('trait impl', module, crate), text, children, close: '}' };
  }

  private derefImpls(self: SelfType, module: Module): Node[] {
    // rustc rejects an associated type that is less visible than its impl.
    const isPublic = (type: Definition): boolean =>
      type.visibility === 'pub' &&
      (type.kind !== 'type' || (type.aliased?.visibility === 'pub' && type.aliased.parameters.length === 0));
    const writer = new TypeWriter(module, this.crate, self.parameters, isPublic);
    const target = writer.route((type) => isDataType(type.aliased ?? type));
    if (!target || !this.claim('Deref', self.definition)) return [];
    const impl = (trait: string, ...members: string[]): Node => ({
      attributes: attributesFor('trait impl', module, this.crate),
      text: `impl${declareParameters(self.parameters)} core::ops::${trait} for ${self.text} {`,
      children: members.map(line),
      close: '}',
    });
    const deref = impl(
      'Deref',
      `type Target = ${writer.applied(target)};`,
      'fn deref(&self) -> &Self::Target { loop {} }',
    );
    if (this.crate.random.chance(65)) return [deref];
    return [deref, impl('DerefMut', 'fn deref_mut(&mut self) -> &mut Self::Target { loop {} }')];
  }

  /** False when the type has an impl of the trait already. */
  private claim(trait: number | string, type: Definition): boolean {
    const key = `${trait} ${type.rank}`;
    return !this.implemented.has(key) && Boolean(this.implemented.add(key));
  }
}
