// Checks that the themes to render exist. An unknown one would render as the default, and hide what it was meant to find.
import { UsageError } from '../../../platform/errors.js';
import { didYouMean } from '../../nearest.js';
import type { Side, Sides } from './side.js';

/** The browser itself offers these to any site, as `prefers-color-scheme`. */
const COLOR_SCHEMES = ['light', 'dark'];

/** One side is enough, because a branch may add or remove a theme. */
export function checkThemes({ base, head }: Sides, wanted: readonly string[]): void {
  if (wanted.every((theme) => COLOR_SCHEMES.includes(theme))) return;
  const themes = [...new Set([...COLOR_SCHEMES, ...themesOf(head), ...themesOf(base)])];
  const unknown = wanted.find((theme) => !themes.includes(theme));
  if (unknown !== undefined)
    throw new UsageError(
      `the site has no theme \`${unknown}\` (only ${themes.join(', ')})${didYouMean(unknown, themes)}`,
    );
}

function themesOf(side: Side): string[] {
  const styled = [...side.files]
    .filter((path) => path.endsWith('.css'))
    .flatMap((path) =>
      Array.from(side.text(path).matchAll(/\[data-theme=["']?([\w-]+)/g), ([, name = '']) => name),
    );
  const declared = side
    .pages()
    .filter((path) => /(?:^|\/)index\.html$/.test(path))
    .flatMap((path) => {
      const list = / data-themes="([^"]*)/.exec(side.text(path))?.[1];
      return list === undefined ? [] : ['ayu', ...list.split(',').filter(Boolean)];
    });
  return [...styled, ...declared];
}
