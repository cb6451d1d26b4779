// Reads a link's destination: whether it names an item at all, and its disambiguator, path and fragment.
import type { LinkTarget } from '../../../markdown/document.js';
import type { ItemKind } from '../../../model/ids.js';
import type { Namespace } from '../../../model/library.js';

export interface LinkPath {
  /** Without generics. */
  readonly path: string;
  readonly wanted?: Disambiguator;
  readonly fragment?: string;
}

export interface Disambiguator {
  /** `struct@`, `()` and so on. */
  readonly written: string;
  readonly namespace: Namespace;
  /** Any, when missing. */
  readonly kinds?: readonly ItemKind[];
}

export interface MalformedLink {
  readonly problem: string;
  readonly help: string;
}

type DisambiguatorKind = Omit<Disambiguator, 'written'>;

const FUNCTION: DisambiguatorKind = { namespace: 'value', kinds: ['fn', 'method', 'tymethod'] };
const BANG_MACRO: DisambiguatorKind = { namespace: 'macro', kinds: ['macro'] };
const only = (namespace: Namespace, ...kinds: ItemKind[]): DisambiguatorKind => ({ namespace, kinds });

const PREFIXES: ReadonlyMap<string, DisambiguatorKind> = new Map(
  Object.entries({
    struct: only('type', 'struct'),
    enum: only('type', 'enum'),
    union: only('type', 'union'),
    trait: only('type', 'trait'),
    mod: only('type', 'mod'),
    module: only('type', 'mod'),
    tyalias: only('type', 'type'),
    typealias: only('type', 'type'),
    variant: only('type', 'variant'),
    prim: only('type', 'primitive'),
    primitive: only('type', 'primitive'),
    const: only('value', 'constant', 'associatedconstant'),
    constant: only('value', 'constant', 'associatedconstant'),
    static: only('value', 'static'),
    field: only('value', 'structfield'),
    fn: FUNCTION,
    function: FUNCTION,
    method: FUNCTION,
    derive: only('macro', 'derive'),
    type: { namespace: 'type' },
    value: { namespace: 'value' },
    macro: { namespace: 'macro' },
  } satisfies Record<string, DisambiguatorKind>),
);

const SUFFIX = /(?<=.)(?:!(?:\(\)|\{\}|\[\])?|(?<!.!)\(\))$/;
const PATH_CHARACTERS = /^[\p{Alphabetic}\p{N}:_<>, !*&;]*$/u;

/** `undefined` for a URL, and for brackets that are only prose. */
export function parseDestination(link: LinkTarget): LinkPath | MalformedLink | undefined {
  const { destination, dangling, form } = link;
  if (form === 'autolink' || (!dangling && destination.includes('/'))) return undefined;
  const [head = '', fragment, second] = destination.replaceAll('`', '').split('#');
  if (head.trim() === '') return undefined;
  if (second !== undefined)
    return { problem: `\`${destination}\` has more than one \`#\``, help: 'keep one fragment' };
  const split = splitDisambiguator(head.trim());
  if (!split || 'problem' in split) return split;

  const isProse = dangling && form === 'shortcut' && !destination.includes('`');
  if ((isProse || !dangling) && !PATH_CHARACTERS.test(split.path)) return undefined;
  if (isProse && /^![A-Za-z]+$/.test(destination)) return undefined;
  const path = withoutGenerics(split.path);
  if (typeof path !== 'string')
    return { ...path, problem: `cannot read the link \`${split.path}\`: ${path.problem}` };
  return path.includes(' ') ? undefined : { path, wanted: split.wanted, fragment };
}

function splitDisambiguator(text: string): LinkPath | MalformedLink | undefined {
  const at = text.indexOf('@');
  const suffix = SUFFIX.exec(text.slice(at + 1))?.[0] ?? '';
  const path = text.slice(at + 1, text.length - suffix.length).trim();
  const implied = suffix ? { ...(suffix === '()' ? FUNCTION : BANG_MACRO), written: suffix } : undefined;
  if (at < 0) return { path, wanted: implied };
  const written = text.slice(0, at + 1);
  const meaning = PREFIXES.get(text.slice(0, at));
  if (meaning && (!implied || implied.namespace === meaning.namespace))
    return { path, wanted: { ...meaning, written } };
  if (!PATH_CHARACTERS.test(text.replace(/[@()]/g, ''))) return undefined;
  return meaning
    ? {
        problem: `\`${written}\` and \`${suffix}\` ask for different kinds of item`,
        help: 'keep one of them',
      }
    : {
        problem: `\`${written}\` is not a disambiguator`,
        help: `use one of ${[...PREFIXES.keys()].join(', ')}`,
      };
}

function withoutGenerics(path: string): string | MalformedLink {
  if (!/[<>]/.test(path)) return path;
  const help = 'write the path as `Type<T>::member`, or without its generics';
  let depth = 0;
  let bare = '';
  for (const char of path) {
    if (depth === 0) bare += char;
    if (char === '<') depth++;
    if (char === '>' && --depth < 0) break;
  }
  const segments = bare.replaceAll('<', '').split('::').filter(Boolean);
  const problems: readonly (readonly [boolean, string])[] = [
    [path.includes('<<'), 'it has doubled angle brackets'],
    [path.includes('<>'), 'it has empty angle brackets'],
    [/<.* as /.test(path), 'fully qualified syntax is not supported'],
    [bare.replaceAll('::', '').includes(':'), 'it has a single colon in place of `::`'],
    [depth !== 0, 'its angle brackets are unbalanced'],
    [segments.length === 0, 'its generics belong to no type'],
  ];
  const problem = problems.find(([holds]) => holds)?.[1];
  return problem === undefined ? segments.join('::') : { problem, help };
}
