// A generated crate as a tree of data, and its source text.

/** An item, a member or a field. */
export interface Node {
  /** The name that it declares. When the node is removed, so are those that use the name. */
  readonly name?: string;
  /** Whole lines: doc comments and outer attributes. */
  readonly attributes: readonly string[];
  readonly visibility?: string;
  /** All that follows the visibility, up to the children. */
  readonly text: string;
  readonly children?: readonly Node[];
  /** The line after the children. */
  readonly close?: string;
}

/** `stub` is the few traits of `core-stub.rs`. rustdoc takes a twentieth of the time that it needs with `core`. */
export type StandardLibrary = 'stub' | 'core' | 'std';

export interface GeneratedCrate {
  readonly library: StandardLibrary;
  readonly flags: readonly string[];
  readonly items: readonly Node[];
  /** The items of the second crate, which the first may use. */
  readonly dependency: readonly Node[];
  /** Without them the search is not compared, which saves time. */
  readonly queries?: readonly string[];
}

export const CRATE_NAME = 'top';
export const DEPENDENCY_NAME = 'dep';

/** For both crates. Every `cfg` of the generator is written to be true or false under these. */
export const COMPILE_FLAGS = ['--edition=2021', '--cfg', 'feature="red"', '--cfg', 'feature="blue"'];

const INNER_ATTRIBUTES: Readonly<Record<StandardLibrary, readonly string[]>> = {
  stub: ['#![feature(no_core)]', '#![no_core]'],
  core: ['#![no_std]'],
  std: [],
};

export function printCrate(items: readonly Node[], library: StandardLibrary): string {
  // rustc loads a crate only when it is named, and every crate needs the lang items of the stub.
  const last = library === 'stub' ? ['extern crate core as _;'] : [];
  return [...INNER_ATTRIBUTES[library], ...items.flatMap(printNode), ...last, ''].join('\n');
}

function printNode({ attributes, visibility, text, children = [], close }: Node): string[] {
  const first = visibility ? `${visibility} ${text}` : text;
  const inner = children.flatMap(printNode).map((line) => `    ${line}`);
  return [...attributes, first, ...inner, ...(close === undefined ? [] : [close])];
}

/** A node with nothing but its text. */
export function line(text: string): Node {
  return { attributes: [], text };
}

/** Parents come before their children. */
export function nodesOf({ dependency, items }: GeneratedCrate): Node[] {
  const below = (nodes: readonly Node[]): Node[] =>
    nodes.flatMap((node) => [node, ...below(node.children ?? [])]);
  return below([...dependency, ...items]);
}
