// `docproof/playwright`: fixtures and page objects for testing any rustdoc-shaped site.
export { expect } from '@playwright/test';
export { checkSite, type GuiOptions, type GuiSettings } from '../checks/gui/check-site.js';
export {
  AREAS as GUI_AREAS,
  type Area as GuiArea,
  type GuiProblem,
  type GuiReport,
} from '../checks/gui/model/report.js';
export { browserOptions, type BrowserChoice } from './browser-options.js';
export { test, type DocsFixtures, type SiteOptions } from './fixtures.js';
export { boxOf, type Box } from '../checks/gui/pages/box.js';
export { DocsPage } from '../checks/gui/pages/docs-page.js';
export { SearchPanel } from '../checks/gui/pages/search-panel.js';
export { SettingsPanel, type Switch } from '../checks/gui/pages/settings-panel.js';
export { Sidebar } from '../checks/gui/pages/sidebar.js';
export { SourceView } from '../checks/gui/pages/source-view.js';
export { Tooltips } from '../checks/gui/pages/tooltips.js';
