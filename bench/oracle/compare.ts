// Compares the facts of our docs with those of rustdoc's, and tells known kinds of difference from new ones.
import { ASPECTS, type Aspect, type Facts } from './facts.js';

/** A side that lacks the fact has no text. */
export interface Difference {
  readonly aspect: Aspect;
  readonly key: string;
  readonly ours?: string;
  readonly theirs?: string;
}

export interface Sides {
  readonly ours: Facts;
  readonly theirs: Facts;
}

/** A kind of difference that we keep. `matches` must be narrow, or it hides other faults. */
export interface KnownKind<Context extends Sides = Sides> {
  readonly name: string;
  readonly cause: string;
  matches(difference: Difference, context: Context): boolean;
}

/** What is on a page that one side lacks is not reported again, nor are the docs and links of a missing header. */
export function compareFacts(sides: Sides, aspects: readonly Aspect[] = ASPECTS): Difference[] {
  const differences: Difference[] = [];
  for (const aspect of aspects) {
    const [ours, theirs] = [sides.ours[aspect], sides.theirs[aspect]];
    for (const key of new Set([...Object.keys(theirs), ...Object.keys(ours)])) {
      if (ours[key] !== theirs[key] && !followsFromAnother(aspect, key, sides))
        differences.push({ aspect, key, ours: ours[key], theirs: theirs[key] });
    }
  }
  return differences;
}

export function kindOfDifference<Context extends Sides>(
  difference: Difference,
  context: Context,
  kinds: readonly KnownKind<Context>[],
): KnownKind<Context> | undefined {
  return kinds.find((kind) => kind.matches(difference, context));
}

export function describeDifference({ aspect, key, ours, theirs }: Difference): string {
  const show = (text: string | undefined): string =>
    text === undefined ? '(none)' : text.replaceAll('\n', '\n             ') || '(present)';
  return `${aspect}: ${key}\n    rustdoc: ${show(theirs)}\n    ours:    ${show(ours)}`;
}

/** The page of a key such as `m/struct.S.html#method.new`. */
export function pageOf(key: string): string {
  return key.replace(/#.*/s, '');
}

function followsFromAnother(aspect: Aspect, key: string, { ours, theirs }: Sides): boolean {
  if (['pages', 'warnings'].includes(aspect)) return false;
  const isOneSided = (parent: Aspect, at: string): boolean => at in ours[parent] !== at in theirs[parent];
  if (aspect === 'search') return key.includes(' | ') && isOneSided('search', key.replace(/ \|.*/, ''));
  if (aspect === 'results') return isOneSided('search', key.replace(/.*\| /, ''));
  if (isOneSided('pages', pageOf(key))) return true;
  if (aspect === 'headers')
    return key.includes('/', key.indexOf('#')) && isOneSided('headers', key.replace(/\/[^/]*$/, ''));
  return (aspect === 'docs' || aspect === 'notes' || aspect === 'links') && isOneSided('headers', key);
}
