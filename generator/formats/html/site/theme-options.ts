// Reads the theme options: the flags and files that affect every page of a site.
import { UsageError } from '../../../../platform/errors.js';
import { extensionOf, stemOf } from '../../../../platform/paths.js';
import type { RenderFlags } from '../../../options/options.js';
import type { EmitContext } from '../../interface/output-format.js';
import { standardDocsUrl } from '../../interface/standard-docs.js';
import { surroundingHtml } from './markdown-page.js';
import type { ThemeOptions } from './render-job.js';
import { missingVariables } from './themes.js';

/** An option that no flag has set is left undefined. */
export function readThemeOptions(flags: RenderFlags, context: EmitContext): ThemeOptions {
  const suffix = flags.resourceSuffix;
  const themes = flags.themes.map((path) => readTheme(path, context));
  const stylesheets = themes.map(({ name, text }) => [`${name}${suffix}.css`, text]);
  if (flags.extendCss !== undefined)
    stylesheets.push([`theme${suffix}.css`, context.files.text(flags.extendCss)]);
  return {
    options: {
      channelUrl: standardDocsUrl(context.env),
      resourceSuffix: suffix || undefined,
      staticRootPath: flags.staticRootPath,
      themes: themes.length > 0 ? themes.map(({ name }) => name) : undefined,
      defaultSettings: Object.keys(flags.defaultSettings).length > 0 ? flags.defaultSettings : undefined,
      extendCss: flags.extendCss === undefined ? undefined : true,
      ...surroundingHtml(flags, context),
    },
    stylesheets: Object.fromEntries(stylesheets),
  };
}

function readTheme(path: string, context: EmitContext): { name: string; text: string } {
  if (extensionOf(path) !== '.css') throw new UsageError(`--theme takes a .css file, not ${path}`);
  const text = context.files.text(path);
  const missing = missingVariables(text).length;
  if (missing > 0) {
    context.warn(`the theme ${path} leaves ${missing} colours unset; \`--check-theme ${path}\` lists them`);
  }
  return { name: stemOf(path), text };
}
