// settings.js fills settings.html.
import { element, find } from '../dom.js';
import { settingsForm } from '../settings.js';

find('#main-content')?.append(element('section', { id: 'settings' }, settingsForm()));
