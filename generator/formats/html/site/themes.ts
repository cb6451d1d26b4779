// Checks a custom theme against the variables that our own themes set.
import type { EmitContext } from '../../interface/output-format.js';
import { readStaticFile, staticFileNames } from './static-files.js';

export function checkThemes(paths: readonly string[], context: EmitContext): void {
  for (const path of paths) {
    const missing = missingVariables(context.files.text(path));
    const list = missing.map((name) => `\n  ${name}`).join('');
    const verdict = missing.length === 0 ? 'ok' : `does not set${list}`;
    context.print('stdout', `${path}: ${verdict}\n`);
    if (missing.length > 0) context.markFailed();
  }
}

export function missingVariables(theme: string): string[] {
  const stylesheet = readStaticFile(staticFileNames()['rustdoc.css'] ?? '').toString();
  const dark = /\[data-theme=['"]?dark['"]?\][^{]*\{([^}]*--main-color:[^}]*)\}/.exec(stylesheet)?.[1] ?? '';
  const given = new Set(variablesIn(theme));
  return variablesIn(dark).filter((name) => !given.has(name));
}

function variablesIn(css: string): string[] {
  return css.replace(/\/\*.*?(\*\/|$)/gs, '').match(/--[\w-]+(?=\s*:)/g) ?? [];
}
