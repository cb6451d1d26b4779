// The site as the generator would have written it with no additions: the reference for "whose fault is it".
import { join } from 'node:path';
import { writeFileSync } from 'node:fs';
import { packageFile } from '../../../platform/package-files.js';
import { findProgram, runProgram } from '../../../platform/processes.js';
import { scratchFolder } from '../../../platform/scratch.js';
import { folderSite, type Site } from '../../site.js';
import { splitPage } from './additions.js';
import { type PageFacts, pageText, type Survey, surveySite } from './survey.js';

export interface PlainSite {
  /** Whether a visit to these pages loads anything that the plain site does not have. */
  differsOn(pages: readonly string[]): boolean;
  /** Whether it loads a stylesheet or a script that the plain site does not have. */
  differsBeyondMarkupOn(pages: readonly string[]): boolean;
  /** The plain form of a file, or `undefined` when the site's own file is that already. */
  replacement(path: string): string | Buffer | undefined;
}

const STATIC_FOLDER = 'static.files';

export async function plainSite(site: Site): Promise<PlainSite> {
  const survey = surveySite(site);
  const originals = await editedStaticFiles(site, survey);
  const customized = new Set(
    survey.pages
      .filter(({ additions, rawHtml }) => additions.length + rawHtml.length > 0)
      .map(({ path }) => path),
  );
  const restyled = new Set(survey.pages.filter(hasOwnCode).map(({ path }) => path));
  return {
    differsBeyondMarkupOn: (pages) => originals.size > 0 || pages.some((page) => restyled.has(page)),
    differsOn: (pages) => originals.size > 0 || pages.some((page) => customized.has(page)),
    replacement: (path) =>
      customized.has(path) ? splitPage(pageText(site, path))?.plain : originals.get(path),
  };
}

function hasOwnCode({ additions, rawHtml }: PageFacts): boolean {
  return additions.length > 0 || rawHtml.some((tag) => /^<(?:script|style|link)\b|\son\w+\s*=/i.test(tag));
}

/**
 * The original content of each static file that was edited after generation. A static file's name holds the hash of
 * its original, so a file of the same name from the generator on this machine is that original.
 */
async function editedStaticFiles(site: Site, { generator }: Survey): Promise<Map<string, Buffer>> {
  const folder = generator.name === 'rustdoc' ? await rustdocStaticFolder() : packageFile('dist', 'static');
  const edited = new Map<string, Buffer>();
  if (folder === undefined) return edited;
  const originals = folderSite(folder);
  for (const name of site
    .list(STATIC_FOLDER)
    .filter((it) => /\.(?:css|js)$/.test(it) && originals.hasFile(it))) {
    const [path, original] = [`${STATIC_FOLDER}/${name}`, Buffer.from(originals.bytes(name))];
    if (!original.equals(site.bytes(path))) edited.set(path, original);
  }
  return edited;
}

/** Documents an empty crate, for the static files that come with it. */
async function rustdocStaticFolder(): Promise<string | undefined> {
  const rustdoc = findProgram('rustdoc');
  if (rustdoc === undefined) return undefined;
  const folder = scratchFolder('rustdoc');
  writeFileSync(join(folder, 'empty.rs'), '');
  const { exitCode } = await runProgram([rustdoc, 'empty.rs', '-o', 'doc'], {
    cwd: folder,
    env: { RUSTUP_AUTO_INSTALL: '0' },
  });
  return exitCode === 0 ? join(folder, 'doc', STATIC_FOLDER) : undefined;
}
