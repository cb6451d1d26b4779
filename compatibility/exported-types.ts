// Every released type of the package's three entry points, with its members. Nothing runs this file: a removal fails
// `npm run typecheck`, and the install test checks it against the packed declarations.
import type * as gui from '../gui-tests/index.js';
import type * as api from '../index.js';
import type { matchers } from '../vitest.js';

/** Compiles only when each of the names is a member of the type. */
declare function has<Type>(...members: (keyof Type)[]): void;

/** Compiles only when each of the values belongs to the type. */
declare function allows<Type>(...values: Type[]): void;

// prettier-ignore
export function releasedTypes(): void {
  // Settings, hooks and results of the functions
  has<api.Config>('generator', 'test', 'verify', 'diff');
  has<api.TestConfig>('paths', 'generator', 'out', 'site', 'crateName', 'jobs', 'timeout', 'strict',
    'ignoreWording', 'variables', 'reporters');
  has<NonNullable<api.Config['verify']>>('only', 'ignore', 'ignoreFile', 'manifest');
  has<NonNullable<api.Config['diff']>>('out', 'approvals', 'generator', 'build', 'cargoFlags', 'docFlags',
    'ignore', 'themes', 'viewports', 'states', 'threshold', 'maxRendered', 'render', 'jobs');
  has<api.TestSettings>('paths', 'generator', 'out', 'sites', 'site', 'crateName', 'filter', 'shard',
    'repeat', 'jobs', 'timeout', 'bless', 'strict', 'ignoreWording', 'variables', 'stateDir');
  has<api.RunHooks>('onResult', 'signal');
  has<api.GenerateSettings>('inputs', 'outDir', 'packages', 'workspace', 'features', 'allFeatures',
    'noDefaultFeatures', 'noDeps', 'documentPrivateItems', 'flags', 'cwd', 'env');
  has<api.GenerateResult>('ok', 'site', 'stdout', 'stderr');
  has<api.VerifySettings>('only', 'ignore', 'ignoreFile', 'manifest', 'bless', 'stateDir', 'onProgress');
  has<api.DiffSettings>('out', 'ignore', 'themes', 'viewports', 'states', 'threshold', 'render', 'renderAll',
    'maxRendered', 'approvals', 'jobs', 'shard', 'onProgress');
  has<api.Site>('files', 'hasFile', 'hasFolder', 'list', 'bytes', 'text', 'onDisk');

  // The JSON reports
  has<api.Report>('version', 'tests', 'seconds', 'shard');
  has<api.TestResult>('file', 'status', 'failures', 'seconds', 'rerun', 'site', 'skipReason', 'inputFiles',
    'blessed');
  has<api.Failure>('line', 'message', 'source', 'detail', 'diff', 'attachments', 'update');
  has<api.VerifyReport>('version', 'problems', 'pages', 'ignored');
  has<api.Problem>('kind', 'page', 'target', 'detail', 'item', 'source');
  has<api.DiffReport>('version', 'base', 'head', 'pages', 'changes', 'files', 'counts', 'shard', 'items',
    'search', 'problems', 'broken', 'warnings');
  has<api.DiffReport['base']>('name', 'commit');
  has<api.DiffReport['changes'][number]>('id', 'kind', 'title', 'status', 'subjects', 'approved', 'diff',
    'shots', 'note');
  has<api.DiffReport['items'][number]>('status', 'item', 'page', 'before', 'after', 'lines', 'source');
  has<api.DiffReport['broken'][number]>('page', 'anchor');
  allows<api.TestResult['status']>('passed', 'failed', 'skipped');
  allows<api.Problem['kind']>('dead-link', 'dead-image', 'dead-script', 'dead-stylesheet', 'dead-font',
    'wrong-case', 'outside-site', 'missing-anchor', 'dead-redirect', 'redirect-loop', 'duplicate-id',
    'unclosed-tag', 'misnested-tag', 'stray-end-tag', 'unreadable-file', 'empty-page', 'empty-folder',
    'dead-search-entry', 'missing-file', 'extra-file', 'changed-file', 'wrong-category', 'over-budget',
    'unfinished-site', 'unused-ignore');
  allows<api.DiffReport['changes'][number]['kind']>('page', 'assets', 'state', 'search', 'problems', 'shard');
  allows<api.DiffReport['items'][number]['status']>('added', 'removed', 'moved', 'signature', 'docs');

  // docproof/vitest
  has<typeof matchers>('toHavePage', 'toHaveMatch', 'toSatisfyDirectives', 'toPassFixtures');

  // docproof/playwright
  has<gui.BrowserChoice>('backForwardCache');
  has<gui.DocsFixtures>('docs', 'pageProblems');
  has<gui.SiteOptions>('siteFolder', 'transport');
  has<gui.Box>('left', 'top', 'right', 'bottom', 'width', 'height');
  has<gui.DocsPage>('page', 'search', 'settings', 'sidebar', 'source', 'tooltips', 'root', 'content',
    'heading', 'description', 'examples', 'help', 'helpButton', 'collapseAllButton', 'copyPathButton', 'url',
    'open', 'item', 'section', 'toggle', 'listed', 'clipboard', 'overflow');
  has<gui.SearchPanel>('button', 'input', 'crateFilter', 'tabs', 'selectedTab', 'rows', 'kinds', 'paths',
    'summaries', 'signatures', 'correction', 'error', 'noResults', 'open', 'run', 'finished', 'tab', 'count');
  has<gui.SettingsPanel>('button', 'panel', 'open', 'control', 'set', 'chooseTheme', 'preferTheme', 'stored',
    'preset');
  has<gui.Sidebar>('panel', 'contents', 'moduleNavigation', 'currentItem', 'showButton', 'topBar',
    'menuButton', 'handle', 'link', 'width', 'dragEdgeTo');
  has<gui.SourceView>('code', 'highlightedLines', 'tree', 'currentFile', 'lineNumber', 'folder', 'file');
  has<gui.Tooltips>('popover', 'fading', 'notableTraitMark', 'exampleMark', 'stopClock', 'wait',
    'movePointerAway');
  allows<gui.Switch>('auto-hide-large-items', 'auto-hide-method-docs', 'auto-hide-trait-implementations',
    'go-to-only-result', 'line-numbers', 'hide-sidebar', 'hide-toc', 'hide-modnav', 'hide-deprecated-items',
    'disable-shortcuts', 'sans-serif-fonts', 'word-wrap-source-code');
}
