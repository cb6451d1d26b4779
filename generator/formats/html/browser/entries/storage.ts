// storage.js runs in the head, so that the first paint already has the reader's theme and layout, and a search starts early.
import { followLayoutSettings } from '../layout-settings.js';
import { startSearchInUrl } from '../search/head-start.js';
import { followTheme } from '../theme.js';

followTheme();
followLayoutSettings();
startSearchInUrl();
