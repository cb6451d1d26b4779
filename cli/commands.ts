// The table of subcommands. Each is loaded only when it runs.
import type { Command } from 'commander';

export interface CommandEntry {
  readonly name: string;
  readonly summary: string;
  /** `define` adds the command's arguments, options, example and action. */
  readonly load: () => Promise<{ define: (command: Command) => void }>;
}

export const COMMANDS: readonly CommandEntry[] = [
  {
    name: 'ci',
    summary: 'Check a branch: fixtures, links, the API and the pages, with one verdict.',
    load: () => import('./ci.js'),
  },
  { name: 'doc', summary: 'Generate documentation from Rust source.', load: () => import('./doc.js') },
  {
    name: 'test',
    summary: 'Run fixtures, search cases and browser scripts.',
    load: () => import('./test.js'),
  },
  {
    name: 'check',
    summary: "Check a site against a fixture's directives.",
    load: () => import('./check.js'),
  },
  {
    name: 'verify',
    summary: "Check a whole site's links, anchors, HTML and files.",
    load: () => import('./verify.js'),
  },
  {
    name: 'gui',
    summary: "Check a whole site's search, settings and layout in a browser.",
    load: () => import('./gui.js'),
  },
  { name: 'search', summary: "Run a site's own search.", load: () => import('./search.js') },
  {
    name: 'query',
    summary: 'Show what a selector matches on a page, or a JSONPath in a file.',
    load: () => import('./query.js'),
  },
  {
    name: 'diff',
    summary: 'Compare the docs of two revisions, or two sites.',
    load: () => import('./diff.js'),
  },
  {
    name: 'review',
    summary: 'Accept or reject changed pages and snapshots.',
    load: () => import('./review.js'),
  },
  {
    name: 'init',
    summary: 'Set a project up to run `docproof ci` on GitHub or GitLab.',
    load: () => import('./init.js'),
  },
  { name: 'new', summary: 'Start a fixture.', load: () => import('./new.js') },
];
