// `docproof/playwright`: fixtures and page objects for testing any rustdoc-shaped site.
export { expect } from '@playwright/test';
export { browserOptions, type BrowserChoice } from './browser-options.js';
export { test, type DocsFixtures, type SiteOptions } from './fixtures.js';
export { boxOf, type Box } from './pages/box.js';
export { DocsPage } from './pages/docs-page.js';
export { SearchPanel } from './pages/search-panel.js';
export { SettingsPanel, type Switch } from './pages/settings-panel.js';
export { Sidebar } from './pages/sidebar.js';
export { SourceView } from './pages/source-view.js';
export { Tooltips } from './pages/tooltips.js';
