// Turns the settings that the stylesheet acts on into classes and properties of the root element.
import { followSettings, isOn, readSetting } from './preferences.js';

const CLASS_OF_SETTING = {
  'hide-sidebar': 'hide-sidebar',
  'hide-toc': 'hide-toc',
  'hide-modnav': 'hide-modnav',
  'hide-deprecated-items': 'hide-deprecated-items',
  'sans-serif-fonts': 'sans-serif-fonts',
  'word-wrap-source-code': 'word-wrap-source-code',
  'source-sidebar-show': 'src-sidebar-expanded',
};

export function followLayoutSettings(): void {
  const { classList, style } = document.documentElement;
  followSettings(() => {
    for (const [setting, name] of Object.entries(CLASS_OF_SETTING)) classList.toggle(name, isOn(setting));
    for (const setting of ['desktop-sidebar-width', 'src-sidebar-width']) {
      const width = Number(readSetting(setting));
      style.setProperty(`--${setting}`, width > 0 ? `${width}px` : '');
    }
  });
}
