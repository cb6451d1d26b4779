// The table of JSON directives. Their checks, and the JSONPath library, are loaded only when a fixture uses one.
import { counted } from '../../platform/plural.js';
import type { DirectiveEntry } from '../fixture/directive.js';
import type * as checks from './checks.js';
import { isJsonPath, jsonOperands } from './syntax.js';

/** Here `minArgs` and `maxArgs` count the arguments after the JSONPath. */
export const JSON_DIRECTIVES: readonly DirectiveEntry[] = [
  { ...entry('has [FILE] JSONPATH [VALUE]', 0, 1, 'checkHas'), negatable: true },
  { ...entry('is [FILE] JSONPATH VALUE', 1, 1, 'checkIs'), negatable: true },
  entry('ismany [FILE] JSONPATH VALUE...', 1, Infinity, 'checkIsMany'),
  entry('count [FILE] JSONPATH N', 1, 1, 'checkCount'),
  entry('set NAME = [FILE] JSONPATH', 0, 0, 'checkSet'),
];

/** Throws when the arguments do not fit the directive's form. */
export function validateJsonArguments(
  { name, usage, minArgs, maxArgs }: DirectiveEntry,
  args: readonly string[],
): void {
  const { variable, path, values } = jsonOperands({ name, args });
  const form = `its form is \`${usage}\``;
  if (name === 'set' && (args[1] !== '=' || !/^[^\s$=]+$/.test(variable ?? '')))
    throw new Error(`\`set\` needs a name without \`$\`, then \`=\` between spaces: ${form}`);
  if (!isJsonPath(path)) throw new Error(`\`${name}\` needs a JSONPath, which starts with \`$\`: ${form}`);
  if (values.length >= minArgs && values.length <= maxArgs) return;
  const advice = values.length > maxArgs ? '; put quotes around an argument that has spaces' : '';
  throw new Error(
    `\`${name}\` cannot take ${counted(values.length, 'argument')} after its JSONPath: ${form}${advice}`,
  );
}

function entry(usage: string, minArgs: number, maxArgs: number, check: keyof typeof checks): DirectiveEntry {
  const name = usage.slice(0, usage.indexOf(' '));
  return {
    name,
    usage,
    minArgs,
    maxArgs,
    negatable: false,
    load: async () => (await import('./checks.js'))[check],
  };
}
