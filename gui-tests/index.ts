// `docproof/playwright`: fixtures and page objects for testing any rustdoc-shaped site.
export { expect } from '@playwright/test';
export { browserOptions, type BrowserChoice } from './browser-options.js';
export { test, type DocsFixtures, type SiteOptions } from './fixtures.js';
export { boxOf, type Box } from '../checks/gui/pages/box.js';
export { DocsPage } from '../checks/gui/pages/docs-page.js';
export { SearchPanel } from '../checks/gui/pages/search-panel.js';
export { SettingsPanel, type Switch } from '../checks/gui/pages/settings-panel.js';
export { Sidebar } from '../checks/gui/pages/sidebar.js';
export { SourceView } from '../checks/gui/pages/source-view.js';
export { Tooltips } from '../checks/gui/pages/tooltips.js';
