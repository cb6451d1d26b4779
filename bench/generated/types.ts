// Generates types, generic parameters and function signatures from the names that a module can see.
import { isDataType, pickRoute, routesFrom, type CrateContext } from './context.js';
import type { Definition, Module, Parameter, Route } from './scope.js';

const PARAMETER_NAMES: Readonly<Record<Parameter, string>> = { lifetime: "'a", type: 'T', const: 'N' };
const DECLARED: Readonly<Record<Parameter, string>> = { lifetime: "'a", type: 'T', const: 'const N: usize' };
const DEFAULTS: Readonly<Record<Parameter, string>> = { lifetime: '', type: ' = u8', const: ' = 2' };
const PRIMITIVES = ['u8', 'u32', 'usize', 'bool'];

export function declareParameters(parameters: readonly Parameter[], hasDefault = false): string {
  const last = hasDefault ? parameters.at(-1) : undefined;
  return angled(parameters.map((kind) => DECLARED[kind] + (kind === last ? DEFAULTS[kind] : '')));
}

export function passParameters(parameters: readonly Parameter[]): string {
  return angled(parameters.map((kind) => PARAMETER_NAMES[kind]));
}

function angled(parts: readonly string[]): string {
  return parts.length === 0 ? '' : `<${parts.join(', ')}>`;
}

/** Writes types for one place in the source. */
export class TypeWriter {
  private readonly routes: readonly Route[];

  /** `allows` limits the definitions that the types may name. */
  constructor(
    module: Module,
    private readonly crate: CrateContext,
    private readonly parameters: readonly Parameter[] = [],
    allows: (definition: Definition) => boolean = () => true,
  ) {
    this.routes = routesFrom(module, crate).filter(({ definition }) => allows(definition));
  }

  type(depth = 0): string {
    const { random, library } = this.crate;
    if (depth < 2 && random.chance(25)) {
      const inner = this.type(depth + 1);
      const shapes = [
        `[${inner}; ${this.length()}]`,
        `(${inner}, u8)`,
        `*const ${inner}`,
        `fn(${inner}) -> bool`,
      ];
      if (library !== 'stub') shapes.push(`Option<${inner}>`);
      if (library === 'std') shapes.push(`Vec<${inner}>`, `Box<${inner}>`);
      return random.pick(shapes);
    }
    if (this.parameters.includes('type') && random.chance(30)) return 'T';
    const named =
      depth < 3 && random.chance(65) ? this.route((it) => isDataType(it) || it.kind === 'type') : undefined;
    return named ? this.applied(named, depth) : random.pick(PRIMITIVES);
  }

  route(wanted: (definition: Definition) => boolean): Route | undefined {
    return pickRoute(
      this.routes.filter(({ definition }) => wanted(definition)),
      this.crate,
    );
  }

  /** The path with an argument for each parameter, but for a default that is sometimes left out. */
  applied({ path, definition }: Route, depth = 0): string {
    const omitsLast = definition.hasDefault && this.crate.random.chance(50);
    const given = omitsLast ? definition.parameters.slice(0, -1) : definition.parameters;
    return path + angled(given.map((kind) => this.argument(kind, depth)));
  }

  /** From the generic parameters to the where clause. */
  signature(receiver = ''): string {
    const { random } = this.crate;
    const inputs = random.some(
      0,
      2,
      (index) => `${'xy'.charAt(index)}: ${random.chance(20) ? '&' : ''}${this.type()}`,
    );
    const output = random.chance(60) ? ` -> ${this.type()}` : '';
    const trait = random.chance(30) ? this.route(({ kind }) => kind === 'trait') : undefined;
    const bound = trait && this.applied(trait, 2);
    const form = bound === undefined ? 'none' : random.pick(['inline', 'where', 'impl']);
    if (form !== 'none') inputs.push(form === 'impl' ? `z: impl ${bound}` : 'z: U');
    const generics = { inline: `<U: ${bound}>`, where: '<U>' }[form] ?? '';
    const list = [receiver, ...inputs].filter((input) => input !== '').join(', ');
    return `${generics}(${list})${output}${form === 'where' ? ` where U: ${bound}` : ''}`;
  }

  private argument(kind: Parameter, depth: number): string {
    if (kind === 'lifetime') return this.parameters.includes('lifetime') ? "'a" : "'static";
    return kind === 'type' ? this.type(depth + 1) : this.length().replace(/.*::.*/, '{ $& }');
  }

  private length(): string {
    const { random } = this.crate;
    if (this.parameters.includes('const') && random.chance(60)) return 'N';
    const constant = random.chance(30) ? this.route(({ kind }) => kind === 'const') : undefined;
    return constant ? constant.path : String(1 + random.below(3));
  }
}
