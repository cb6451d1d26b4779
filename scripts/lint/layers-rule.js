// An ESLint rule that holds every import, type-only and dynamic ones too, to the layers in layers.js.
import { posix, relative, sep } from 'node:path';
import { FORBIDDEN, LAYERS } from './layers.js';

export const layersRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const importer = relative(context.cwd, context.filename).replaceAll(sep, '/');
    const check = (node) => {
      const specifier = node.source?.value;
      const message = typeof specifier === 'string' ? layerViolation(importer, specifier) : undefined;
      if (message !== undefined) context.report({ node, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

/** Why `importer`, a path from the root, may not import `specifier`; nothing when it may. */
export function layerViolation(importer, specifier) {
  const isRelative = specifier.startsWith('.');
  const imported = isRelative ? posix.join(posix.dirname(importer), specifier) : specifier;
  const forbidden = FORBIDDEN.find(({ from, to }) => from.test(importer) && to.test(imported));
  if (forbidden) return forbidden.reason;
  return isRelative && !imported.endsWith('.json') ? orderViolation(importer, imported) : undefined;
}

function orderViolation(importer, imported) {
  const [from, to] = [importer, imported].map((path) => path.split('/').with(-1, '.'));
  const depth = from.findIndex((name, index) => name !== to[index]);
  if (depth < 0) return undefined;
  const parent = from.slice(0, depth).join('/');
  const order = LAYERS[parent] ?? [];
  const shown = (name) => `${posix.join(parent, name)}/`;
  const unlisted = [from[depth], to[depth]].find((name) => !order.includes(name));
  if (unlisted !== undefined) return `${shown(unlisted)} has no place in scripts/lint/layers.js.`;
  if (order.indexOf(to[depth]) < order.indexOf(from[depth])) return undefined;
  return `${shown(from[depth])} is a lower layer than ${shown(to[depth])}, so it cannot import it.`;
}
