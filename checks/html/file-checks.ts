// The directives that need no tree: `has PATH`, `has-dir`, `files`, `hasraw` and `matchesraw`.
import { type CheckContext, type Directive, InvalidDirective } from '../fixture/directive.js';
import { bestMatchForName } from '../nearest.js';
import type { Failure } from '../report/result.js';
import type { Site } from '../site.js';
import { foldSpaces, quoted, shorten } from '../text.js';
import { withinTimeLimit } from '../time-limit.js';
import { closestText } from './explain.js';
import { matchingPaths, missingPath, requireFile } from './pages.js';
import { compilePythonRegex } from './python-regex.js';

const LOOKS_LIKE_SELECTOR = /^(?:css:|\.?\/\/(?:\*|[a-z][a-z\d]*)(?:\[|\/|$))/;
const CONTEXT_CHARACTERS = 40;

export function checkPathExists(
  { name, args, negated, line }: Directive,
  { site, strict }: CheckContext,
): Failure[] {
  const [pattern = ''] = args;
  const kind = name === 'has-dir' ? 'folder' : 'file';
  const found = matchingPaths(site, pattern, kind);
  if (negated) {
    if (found.length > 0) return [{ line, message: `the site has the ${kind} ${found[0]}, and should not` }];
    return strict ? misspeltCrateFolder(site, pattern, line) : [];
  }
  if (found.length === 0) throw missingPath(site, pattern, kind);
  if (kind === 'file') requireFile(site, pattern);
  return [];
}

export function checkFiles({ args, line }: Directive, { site }: CheckContext): Failure[] {
  const [pattern = '', list = ''] = args;
  const expected = parseList(list).sort();
  const [folder] = matchingPaths(site, pattern, 'folder');
  if (folder === undefined) throw missingPath(site, pattern, 'folder');
  const actual = site.list(folder);
  const missing = expected.filter((name) => !actual.includes(name));
  const extra = actual.filter((name) => !expected.includes(name));
  const faults = [
    ...(missing.length > 0 ? [`lacks ${missing.join(', ')}`] : []),
    ...(extra.length > 0 ? [`also holds ${extra.join(', ')}`] : []),
  ];
  return faults.length > 0 ? [{ line, message: `the folder ${folder} ${faults.join(', and ')}` }] : [];
}

export function checkRaw(
  { name, args, negated, line }: Directive,
  { site, strict }: CheckContext,
): Failure[] {
  const [pathPattern = '', pattern = ''] = args;
  if (strict && LOOKS_LIKE_SELECTOR.test(pattern)) {
    const instead = `${negated ? '!' : ''}has PATH SELECTOR ''`;
    return [
      {
        line,
        message: `${quoted(pattern)} looks like a selector, but \`${name}\` takes it as text; use \`${instead}\``,
      },
    ];
  }
  const regex = name === 'matchesraw' ? compilePythonRegex(pattern) : undefined;
  const path = requireFile(site, pathPattern);
  const text = regex ? site.text(path) : foldSpaces(site.text(path));
  if (strict && negated && text.trim() === '')
    return [{ line, message: `this check cannot fail: ${path} is empty` }];
  if (strict && !negated && foldSpaces(pattern) === '' && (!regex || pattern === ''))
    return [{ line, message: 'this check cannot fail: every file contains the empty text; use `has PATH`' }];
  const at = regex
    ? withinTimeLimit('the regex', () => text.search(regex))
    : text.indexOf(foldSpaces(pattern));
  if (at >= 0 !== negated) return [];
  if (negated) {
    const around = text.slice(Math.max(0, at - CONTEXT_CHARACTERS), at + pattern.length + CONTEXT_CHARACTERS);
    const verb = regex ? 'matches' : 'contains';
    const message = `${path} ${verb} ${quoted(pattern)}, and should not`;
    return [{ line, message, detail: `What matched:\n  …${shorten(foldSpaces(around), 300)}…` }];
  }
  if (regex) return [{ line, message: `${path} does not match ${quoted(pattern)}` }];
  return [
    {
      line,
      message: `${path} does not contain ${quoted(pattern)}`,
      diff: closestText(pattern, [text], false),
    },
  ];
}

function misspeltCrateFolder(site: Site, path: string, line: number): Failure[] {
  const [folder = '', ...rest] = path.split('/');
  if (rest.length === 0 || matchingPaths(site, folder, 'folder').length > 0) return [];
  const crates = site.list('').filter((name) => site.hasFile(`${name}/index.html`));
  const meant = folder.length > 3 ? bestMatchForName(folder, crates) : undefined;
  if (meant === undefined) return [];
  const advice = `did you mean \`${meant}\`? Otherwise use \`!has-dir ${folder}\``;
  return [{ line, message: `this check cannot fail: the site has no folder ${folder}; ${advice}` }];
}

function parseList(list: string): string[] {
  const inside = /^\s*\[(.*)\]\s*$/s.exec(list)?.[1];
  if (inside === undefined)
    throw new InvalidDirective(`${quoted(list)} is not a list; write it as "['a.html', 'b']"`);
  const names = [...inside.matchAll(/'([^']*)'|"([^"]*)"|[^\s,]+/g)].map(
    (item) => item[1] ?? item[2] ?? item[0],
  );
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) throw new InvalidDirective(`${repeated} is in the list twice`);
  return names;
}
