// Prints terms as Rust.
import { groupBy } from '../../../platform/grouping.js';
import { isFromStd } from '../model/definitions.js';
import { ELIDED, INFERRED, type Predicate, type Term } from './term.js';

export function printTerm(subject: Term): string {
  if (subject.alias) return printTerm(subject.alias);
  const { name, args } = subject;
  const print = (arg: Term | undefined): string => (arg ? printTerm(arg) : '');
  const list = (terms: readonly Term[], separator = ', '): string => terms.map(print).join(separator);
  const generic = (terms: readonly Term[]): string => (terms.length > 0 ? `<${list(terms)}>` : '');
  const returning = (output: Term | undefined): string =>
    output && !isUnit(output) ? ` -> ${print(output)}` : '';
  const [first, second] = args;
  switch (subject.kind) {
    case 'param':
    case 'lifetime':
    case 'literal':
      return name;
    case 'path': {
      const path = shortName(subject);
      if (subject.isParenthesized && first)
        return `${path}(${list(first.args)})${returning(second?.args[0])}`;
      return path + generic((subject.shownArgs ?? args).filter((arg) => !arg.isDefault));
    }
    case 'tuple':
      return args.length === 1 ? `(${print(first)},)` : `(${list(args)})`;
    case 'slice':
      return `[${print(first)}]`;
    case 'array':
      return `[${print(first)}; ${print(second)}]`;
    case 'reference': {
      const lifetime = first && first.name !== ELIDED.name ? `${first.name} ` : '';
      return `&${lifetime}${name ? 'mut ' : ''}${enclosed(second, print(second))}`;
    }
    case 'pointer':
      return `${name} ${enclosed(first, print(first))}`;
    case 'function':
      return `${name}(${list(args.slice(0, -1))})${returning(args.at(-1))}`;
    case 'dyn':
    case 'impl':
      return `${subject.kind} ${list(writtenBounds(subject), ' + ')}`;
    case 'projection': {
      const isShort = !second || second === INFERRED || first?.kind === 'param';
      const owner = isShort ? print(first) : `<${print(first)} as ${print(second)}>`;
      return `${owner}::${name}${generic(args.slice(2))}`;
    }
    case 'binding':
      return `${name}${generic(args.slice(1))} = ${print(first)}`;
    case 'constraint':
      return `${name}: ${list(args, ' + ')}`;
    case 'maybe':
      return `?${print(first)}`;
    case 'captures':
      return `use<${list(args)}>`;
  }
}

/** One clause for each subject, such as `T: Clone + Send`. */
export function printPredicates(predicates: readonly Predicate[]): string[] {
  return [...groupBy(predicates, ({ subject }) => printTerm(subject))].map(([subject, group]) => {
    const bounds = new Set(group.map(({ bound }) => printTerm(bound)));
    return `${subject}: ${[...bounds].join(' + ')}`;
  });
}

export function isUnit({ kind, args }: Term): boolean {
  return kind === 'tuple' && args.length === 0;
}

/** Many crates and modules have an `Error` or a `Result`, so another crate's is written with its owner: `io::Error`. */
function shortName({ name, definition }: Term): string {
  if (!definition || definition.local || definition.path.length < 2) return name;
  const isAmbiguous =
    (name === 'Error' && definition.kind !== 'trait') ||
    (name === 'Result' && definition.kind === 'type alias') ||
    name === 'Write';
  return isAmbiguous ? `${definition.path[isFromStd(definition) ? 1 : 0] ?? ''}::${name}` : name;
}

function writtenBounds({ args }: Term): Term[] {
  return args.filter(({ isDefault }) => !isDefault);
}

function enclosed(pointee: Term | undefined, text: string): string {
  const hasBounds = pointee?.kind === 'dyn' || pointee?.kind === 'impl';
  return hasBounds && !pointee.alias && writtenBounds(pointee).length > 1 ? `(${text})` : text;
}
