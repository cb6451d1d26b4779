// Full XPath 1.0, through the `xpath` library and a small DOM view of our tree.
import xpath from 'xpath';
import { messageOf } from '../../platform/errors.js';
import { memoized } from '../../platform/lazy.js';
import { didYouMean } from '../nearest.js';
import { splitSteps, maskNested } from './mask.js';
import type { Match, Path, Stage } from './selector.js';
import { type Element, type Page, parsePage } from './tree.js';

// The library documents `parse`, and leaves it out of its types.
declare module 'xpath' {
  interface Value {
    stringValue(): string;
    booleanValue(): boolean;
    toArray?: () => unknown[];
  }
  function parse(expression: string): { evaluate(options: { node: unknown }): Value };
}

const FUNCTIONS = (
  'last position count id local-name namespace-uri name string concat starts-with contains substring-before ' +
  'substring-after substring string-length normalize-space translate boolean not true false lang number sum ' +
  'floor ceiling round text node comment processing-instruction and or div mod'
).split(' ');
const AXES = (
  'ancestor ancestor-or-self attribute child descendant descendant-or-self following following-sibling ' +
  'namespace parent preceding preceding-sibling self'
).split(' ');

/** Matches a masked expression that has only steps and predicates, with no operator between them. */
const LOCATION_PATH = /^(?:\/\/?(?:[\w-]+::|@)?(?:[\w.-]+(?:\(_*\))?|\*)(?:\[_*\])*)+$/;

export function compileXPath(source: string): Path {
  const hasSteps = LOCATION_PATH.test(maskNested(source));
  checkNames(source);
  const select = evaluator(source);
  select(parsePage('<p></p>'));
  return { select, stages: () => (hasSteps ? stagesOf(source) : []) };
}

export function isUnion(source: string): boolean {
  return maskNested(source).includes('|');
}

// The library notices an unknown name only if evaluation gets that far, and a negated check must not pass that way.
function checkNames(source: string): void {
  const code = source.replace(/"[^"]*"|'[^']*'/g, '""');
  for (const [, name = '', mark] of code.matchAll(/(?<![\w-])([a-zA-Z][\w-]*)\s*(\(|::)/g)) {
    const [kind, known] = mark === '(' ? ['function', FUNCTIONS] : ['axis', AXES];
    if (!known.includes(name))
      throw new Error(`XPath 1.0 has no ${kind} \`${name}\`${didYouMean(name, known)}`);
  }
  if (code.includes('$')) throw new Error('no variables are defined');
  if (/\[\s*0+\s*\]/.test(code)) throw new Error('positions start at 1');
}

function evaluator(source: string): (page: Page) => Match[] {
  let expression: ReturnType<typeof xpath.parse>;
  try {
    expression = xpath.parse(source);
  } catch (error) {
    throw new Error(`it is not XPath (${messageOf(error)}); a path looks like //div[@class="name"]/a`);
  }
  return (page) => {
    const result = expression.evaluate({ node: documentOf(page) });
    if (result.toArray)
      return result.toArray().flatMap((node) => (node instanceof DomNode ? node.match : []));
    // Like an empty set of nodes, `false` is no match, so a presence check on a condition can fail.
    const isFalse = result.stringValue() === 'false' && !result.booleanValue();
    return isFalse ? [] : [{ value: result.stringValue() }];
  };
}

function stagesOf(source: string): Stage[] {
  return splitSteps(source, /\/+|\[/g).map(({ step, prefix }) => ({
    step,
    axis: axisOf(step),
    select: (page) => evaluator(prefix)(page).flatMap((match) => match.element ?? []),
  }));
}

function axisOf(step: string): Stage['axis'] {
  if (/^(\[|\/@)/.test(step)) return 'self';
  if (/::|\.\./.test(step)) return 'other';
  return step.startsWith('//') ? 'descendant' : 'child';
}

const NODE_TYPES = { element: 1, attribute: 2, text: 3, document: 9 };

/** As much of the W3C `Node` as the library reads. */
class DomNode {
  readonly localName: string;
  readonly namespaceURI = null;
  readonly prefix = null;
  readonly childNodes: DomNode[] = [];
  readonly ownerDocument: DomNode;
  readonly order: number;
  attributes?: DomNode[] & { item(index: number): DomNode | undefined };
  firstChild: DomNode | null = null;
  lastChild: DomNode | null = null;
  nextSibling: DomNode | null = null;
  previousSibling: DomNode | null = null;
  parentNode: DomNode | null = null;
  ownerElement: DomNode | null = null;
  private nodeCount = 0;

  constructor(
    readonly nodeType: number,
    readonly nodeName: string,
    readonly match: Match,
    owner?: DomNode,
  ) {
    this.localName = nodeName;
    this.ownerDocument = owner?.ownerDocument ?? this;
    this.order = this.ownerDocument.nodeCount++;
  }

  get nodeValue(): string | null {
    return this.match.value ?? null;
  }

  get name(): string {
    return this.nodeName;
  }

  get value(): string | null {
    return this.nodeValue;
  }

  getAttribute(name: string): string | null {
    return this.match.element?.attributes.get(name) ?? null;
  }

  getAttributeNS(_namespace: string | null, name: string): string | null {
    return this.getAttribute(name);
  }

  compareDocumentPosition(other: DomNode): number {
    return other.order > this.order ? 4 : 2;
  }

  append(child: DomNode): void {
    child.parentNode = this;
    child.previousSibling = this.lastChild;
    if (this.lastChild) this.lastChild.nextSibling = child;
    this.firstChild ??= child;
    this.lastChild = child;
    this.childNodes.push(child);
  }
}

const documentOf = memoized((page: Page) => {
  const document = new DomNode(NODE_TYPES.document, '#document', { element: page.document });
  appendChildren(document, page.document);
  return document;
});

function appendChildren(parent: DomNode, element: Element): void {
  for (const child of element.children) {
    if (typeof child !== 'string') parent.append(elementNode(child, parent));
    else parent.append(new DomNode(NODE_TYPES.text, '#text', { element, value: child }, parent));
  }
}

function elementNode(element: Element, parent: DomNode): DomNode {
  const node = new DomNode(NODE_TYPES.element, element.tag, { element }, parent);
  const attributes = [...element.attributes].map(
    ([name, value]) => new DomNode(NODE_TYPES.attribute, name, { element, value }, node),
  );
  for (const attribute of attributes) attribute.ownerElement = node;
  node.attributes = Object.assign(attributes, { item: (index: number) => attributes[index] });
  appendChildren(node, element);
  return node;
}
