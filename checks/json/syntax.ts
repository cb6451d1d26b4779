// Tells JSON directives from the HTML ones of the same name, and names their arguments.
import type { Directive } from '../fixture/directive.js';

export interface JsonOperands {
  /** The variable that `set` defines. */
  readonly variable?: string;
  /** Absent when the directive reads the crate's own JSON. */
  readonly file?: string;
  readonly path: string;
  /** The arguments after the path. */
  readonly values: readonly string[];
}

/** No selector starts with `$`, so an argument that does marks `has`, `is` or `count` as a JSON directive. */
export function isJsonDirective({ name, args }: Pick<Directive, 'name' | 'args'>): boolean {
  if (name === 'set' || name === 'ismany') return true;
  return ['has', 'is', 'count'].includes(name) && args.slice(0, 2).some(isJsonPath);
}

/** The index of the FILE argument, if the directive has one. */
export function fileArgument({ name, args }: Pick<Directive, 'name' | 'args'>): number | undefined {
  const first = firstOperand(name);
  return isJsonPath(args[first] ?? '$') ? undefined : first;
}

export function jsonOperands(directive: Pick<Directive, 'name' | 'args'>): JsonOperands {
  const { name, args } = directive;
  const fileAt = fileArgument(directive);
  const pathAt = fileAt === undefined ? firstOperand(name) : fileAt + 1;
  return {
    variable: name === 'set' ? args[0] : undefined,
    file: fileAt === undefined ? undefined : args[fileAt],
    path: args[pathAt] ?? '',
    values: args.slice(pathAt + 1),
  };
}

export function isJsonPath(argument: string): boolean {
  return argument.startsWith('$');
}

/** `set` starts with `NAME =`. */
function firstOperand(name: string): number {
  return name === 'set' ? 2 : 0;
}
