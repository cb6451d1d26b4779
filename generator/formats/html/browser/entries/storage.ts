// storage.js runs in the head, so that the first paint already has the reader's theme and layout.
import { followLayoutSettings } from '../layout-settings.js';
import { followTheme } from '../theme.js';

followTheme();
followLayoutSettings();
