// The layers of docs/architecture.md, as ESLint enforces them.

/**
 * For each folder, its subfolders from the lowest to the highest; `.` stands for its own files. A file imports only
 * from its own layer and lower ones, so no two folders can import each other. A new folder needs a place here.
 */
export const LAYERS = {
  '': ['platform', 'generator', 'checks', 'cli', 'scripts', 'gui-tests', 'bench', '.', 'compatibility'],
  platform: ['.', 'rustdoc-json'],
  generator: [
    'model',
    'markup',
    'options',
    'diagnostics',
    'storage',
    'frontend',
    'markdown',
    'load',
    'analysis',
    'doctest',
    'formats',
    'driver',
    '.',
  ],
  'generator/model': ['.', 'layout'],
  'generator/frontend': ['syntax', 'expand', 'evaluate', 'resolve', 'validate', 'lower', 'scrape'],
  'generator/markdown': ['rust', '.'],
  'generator/load': ['metadata', 'std', 'plan', 'rustdoc-json', 'cargo', '.'],
  'generator/analysis': ['traits', 'inline', 'passes', '.'],
  'generator/analysis/passes': ['.', 'linter', 'links', 'lints', 'definitions', 'layout'],
  'generator/formats': ['interface', 'html', 'json', 'metadata', 'coverage', '.'],
  'generator/formats/html': ['context', 'print', 'sections', 'pages', 'search', 'browser', 'site', '.'],
  'generator/formats/html/browser': ['.', 'search', 'entries'],
  checks: [
    '.',
    'rustdoc-json',
    'report',
    'browser',
    'generators',
    'fixture',
    'snapshot',
    'html',
    'json',
    'diagnostics',
    'search',
    'links',
    'manifest',
    'verify',
    'directives',
    'goml',
    'gui',
    'kinds',
    'runner',
    'api',
    'review',
    'gate',
    'config',
    'workflows',
    'vitest',
  ],
  'checks/api': ['model', 'types', 'rules', '.'],
  'checks/goml': ['language', 'page', 'commands', '.'],
  'checks/gui': ['pages', 'model', 'site', 'probes', 'driver', 'areas', '.'],
  'checks/review': ['findings', 'model', 'compare', 'pixels', 'causes', 'report', '.', 'builds', 'sources'],
  'checks/review/report': ['.', 'viewer'],
  bench: ['oracle', '.', 'growth', 'mutations', 'generated', 'crates'],
  'gui-tests': ['sites', '.'],
};

/** Imports that the order allows, and the design does not. `from` and `to` are matched against paths from the root. */
export const FORBIDDEN = [
  {
    from: /^checks\/review\/(findings|report\/viewer)\//,
    to: /^node:/,
    reason: 'The HTML report runs this code in a browser.',
  },
  {
    from: /^checks\/(?!generators\/)/,
    to: /^generator\//,
    reason: 'The suite reaches the generator through checks/generators/ alone.',
  },
  {
    from: /^generator\/model\//,
    to: /^(?!generator\/model\/|platform\/(grouping|lazy)\.js)/,
    reason: 'The model imports no other stage.',
  },
  {
    from: /^generator\/(?!(load|storage|doctest|driver)\/|formats\/html\/site\/static-files\.ts)/,
    to: /^(node:)?(fs|child_process)(\/|$)|^platform\/(text-file|atomic-write|file-kind|processes|scratch)/,
    reason: 'In the generator, only load/, storage/, doctest/ and driver/ touch the disk.',
  },
  {
    from: /^generator\/(frontend|markdown|analysis)\//,
    to: /^generator\/(storage|load|diagnostics)\//,
    reason: 'The front end and the passes are given their input, and report through a callback.',
  },
  {
    from: /^generator\/(markdown|analysis\/(traits|inline))\//,
    to: /^generator\/frontend\/(expand|evaluate|resolve|lower|scrape)\//,
    reason: 'This stage works on the model, and knows nothing of how source became it.',
  },
  {
    from: /^generator\/formats\/html\/(context|print|sections|pages|search)\//,
    to: /^generator\/(frontend|load|storage)\/|^generator\/model\/(world|library)\.js/,
    reason: 'Pages and the search index are made from the documented crate alone.',
  },
  {
    from: /^generator\/storage\//,
    to: /^generator\/model\//,
    reason: 'Storage handles files, and knows nothing of Rust.',
  },
  {
    from: /^generator\/formats\/html\/browser\//,
    to: /^node:/,
    reason: "The site's scripts run in a browser.",
  },
];
