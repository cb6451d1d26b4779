// Gathers the examples in a crate's comments, private items' included, and names them as rustdoc does.
import { dirname } from 'node:path';
import { lineAt } from '../../platform/lines.js';
import { compareText } from '../../platform/order.js';
import { compiledCode, type CodeInfo } from '../markdown/code-info.js';
import { commentSpan, docText, exactSpan, fragmentAt } from '../markdown/doc-text.js';
import { parseDoc } from '../markdown/parse.js';
import { listEntries, type Attribute, type SourceSpan } from '../model/attributes.js';
import type { Edition } from '../model/crate.js';
import { moduleOf, parentOf, type ItemId } from '../model/ids.js';
import type { Item } from '../model/items.js';
import type { Type } from '../model/types.js';
import type { World } from '../model/world.js';
import { declaration, declarations } from '../analysis/passes/linter/declarations.js';
import { prepareExample, type Preparation, type PreparedExample } from '../markdown/rust/prepare.js';

export interface Doctest {
  /** `src/lib.rs - shapes::Circle (line 12)`. */
  readonly name: string;
  readonly file: string;
  /** Where the paths of its `include!`s start. */
  readonly folder: string;
  /** The line in its name, and the span of that place, which a Markdown file's example lacks. */
  readonly line: number;
  readonly span?: SourceSpan;
  /** With its hidden lines, as written. */
  readonly code: string;
  /** Of the example's first line. */
  readonly codeLine: number;
  readonly info: CodeInfo;
  readonly edition: Edition;
  readonly prepared: PreparedExample;
}

/** A doc comment or a Markdown file, with the settings that its examples inherit. */
interface DocSource {
  readonly text: string;
  readonly path: readonly string[];
  readonly edition: Edition;
  readonly preparation: Preparation;
  locationOf(offset: number): Location;
}

type Location = Pick<Doctest, 'file' | 'folder' | 'line' | 'span'>;

export interface CollectOptions {
  readonly showWarnings: boolean;
  /** Turns the path of a source file into the one that names show. */
  readonly showPath: (path: string) => string;
}

/** `world` was read with `cfg(doctest)`. */
export function collectDoctests(world: World, { showWarnings, showPath }: CollectOptions): Doctest[] {
  const { local } = world;
  const { edition, crateType } = local.info();
  const optsOut = testEntries(world, local.root).some(({ name }) => name === 'no_crate_inject');
  const crateName = optsOut || crateType === 'bin' ? undefined : local.name;
  const pathAt = (span: SourceSpan | undefined): string =>
    (span && local.source(span.file)?.path) ?? local.name;
  const documented = [...declarations(world).values()].filter((item) => item.docs.length > 0);
  const tests = documented.flatMap((item) => {
    const attributes = listEntries({ attributes: testEntries(world, item.id) }, 'attr').map(attributeText);
    return doctestsIn({
      text: docText(item),
      path: pathOf(world, item),
      edition,
      preparation: { crateName, attributes, showWarnings },
      locationOf: (start) => {
        const span = exactSpan(item, { start, end: start + 1 }) ?? commentSpan(item.docs) ?? item.span;
        // Before the 2024 edition, an example in an included file counts as written in the Rust file.
        const isIncluded = fragmentAt(item, start)?.style === 'included';
        const written = isIncluded && edition < 2024 ? item.span : span;
        return {
          file: showPath(pathAt(span)),
          folder: dirname(pathAt(written)),
          line: span?.line ?? 1,
          span,
        };
      },
    });
  });
  return tests.sort((a, b) => compareText(a.name, b.name));
}

export function markdownDoctests(file: string, text: string, edition: Edition): Doctest[] {
  const locationOf = (offset: number): Location => ({
    file,
    folder: dirname(file),
    line: lineAt(text, offset),
  });
  return doctestsIn({ text, path: [], edition, preparation: {}, locationOf });
}

function doctestsIn({ text, path, edition, preparation, locationOf }: DocSource): Doctest[] {
  const blocks = parseDoc(text).codeBlocks.filter(({ info }) => info.isRust);
  return blocks.map(({ start, info, text: code, fenced }) => {
    const location = locationOf(start);
    const { file, line } = location;
    return {
      name: [file, '-', path.join('::'), `(line ${line})`].filter(Boolean).join(' '),
      ...location,
      code,
      codeLine: fenced ? line + 1 : line,
      info,
      edition: info.edition ?? edition,
      prepared: prepareExample(compiledCode(code), {
        ...preparation,
        harness: info.flags.has('test_harness'),
      }),
    };
  });
}

/** The entries of `#[doc(test(…))]` on an item and on its ancestors, outermost first. */
function testEntries(world: World, id: ItemId): Attribute[] {
  const outer = parentOf(id) ?? moduleOf(id);
  const item = declaration(world, id);
  const own = item ? listEntries({ attributes: listEntries(item, 'doc') }, 'test') : [];
  return outer === undefined ? own : [...testEntries(world, outer), ...own];
}

function attributeText({ name, value, list }: Attribute): string {
  if (list) return `${name}(${list.map(attributeText).join(', ')})`;
  if (value === undefined) return name;
  return name === '' ? JSON.stringify(value) : `${name} = ${JSON.stringify(value)}`;
}

function pathOf(world: World, item: Item): string[] {
  const outerId = parentOf(item.id) ?? moduleOf(item.id);
  if (outerId === undefined) return [];
  const outer = declaration(world, outerId);
  const name = item.kind === 'impl' ? typeText(item.for) : item.name;
  return [...(outer ? pathOf(world, outer) : []), ...(name ? [name] : [])];
}

/** Without spaces, so that a name can be given as a filter. */
function typeText(type: Type): string {
  switch (type.kind) {
    case 'path': {
      const args = type.args?.kind === 'angle' ? type.args.args : [];
      const texts = args.map((arg) => {
        if (arg.kind === 'lifetime') return arg.name;
        return arg.kind === 'const' ? arg.text : typeText(arg);
      });
      return texts.length === 0 ? type.name : `${type.name}<${texts.join(',')}>`;
    }
    case 'generic':
    case 'primitive':
      return type.name === 'never' ? '!' : type.name;
    case 'reference':
      return `&${type.lifetime ?? ''}${type.mutable ? 'mut' : ''}${typeText(type.to)}`;
    case 'pointer':
      return `*${type.mutable ? 'mut' : 'const'}${typeText(type.to)}`;
    case 'slice':
      return `[${typeText(type.element)}]`;
    case 'array':
      return `[${typeText(type.element)};${type.length}]`;
    case 'tuple':
      return `(${type.elements.map(typeText).join(',')})`;
    case 'dyn':
      return `dyn${type.traits.map(({ trait }) => trait.name).join('+')}`;
    default:
      return '_';
  }
}
