// A quick test of whether an impl could be for a type, by shape alone.
import { type GenericArg, headOf, isType } from '../../model/types.js';

/** Parameters on either side match anything, and bounds are not looked at. Aliases must be expanded first. */
export function mayUnify(left: GenericArg, right: GenericArg): boolean {
  if (left.kind === 'const' && right.kind === 'const') {
    const [first, second] = [left.value ?? left.text, right.value ?? right.text];
    return first === second || !isValue(first) || !isValue(second);
  }
  if (!isType(left) || !isType(right)) return true;
  const [leftHead, rightHead] = [headOf(left), headOf(right)];
  if (leftHead === undefined || rightHead === undefined) return true;
  if (leftHead !== rightHead || ('mutable' in left && 'mutable' in right && left.mutable !== right.mutable))
    return false;
  const [leftParts, rightParts] = [partsOf(left), partsOf(right)];
  // A path may leave out the arguments that have defaults.
  if (left.kind !== 'path' && leftParts.length !== rightParts.length) return false;
  return leftParts.every((part, index) => mayUnify(part, rightParts[index] ?? part));
}

/** Whether a constant's text is its value, and not a name or an expression. */
export function isValue(text: string): boolean {
  return /^(-?\d+|true|false|'.*')$/.test(text);
}

function partsOf(type: GenericArg): readonly GenericArg[] {
  switch (type.kind) {
    case 'path':
      return type.args?.kind === 'angle' ? type.args.args.filter((arg) => arg.kind !== 'lifetime') : [];
    case 'reference':
    case 'pointer':
      return [type.to];
    case 'slice':
      return [type.element];
    case 'array':
      return [type.element, { kind: 'const', text: type.length }];
    case 'tuple':
      return type.elements;
    case 'function':
      return type.signature.inputs.map((input) => input.type);
    default:
      return [];
  }
}
