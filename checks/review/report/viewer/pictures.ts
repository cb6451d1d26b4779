// The pictures of a change, in four views, with a jump to each changed region.
import { counted } from '../../../../platform/plural.js';
import type { Region, Shot, Strip } from '../../model/result.js';
import { cropOf } from './crop.js';
import { button, type Child, element, fill, keyHint } from './dom.js';

export const VIEWS = ['Side by side', 'Slider', 'Overlay', 'Difference'] as const;
type View = (typeof VIEWS)[number];

/** The reader's choices, which last from one change to the next. */
const chosen: { view: View; mix: number } = { view: 'Side by side', mix: 50 };

export class Pictures {
  readonly root = element('section', { class: 'card pictures', 'aria-label': 'Pictures' });
  private shotIndex = 0;
  private regionIndex = -1;
  private readonly position = element('span', { class: 'position', role: 'status' });

  constructor(private readonly shots: readonly Shot[]) {
    this.draw();
  }

  setView(view: View): void {
    chosen.view = view;
    this.draw();
  }

  nextShot(): void {
    this.showShot((this.shotIndex + 1) % this.shots.length);
  }

  jump(step: 1 | -1): void {
    const count = this.pictured().length;
    if (count === 0) return;
    this.regionIndex = (Math.max(this.regionIndex, step < 0 ? 0 : -1) + step + count) % count;
    this.markRegion()?.scrollIntoView({ block: 'center' });
  }

  private showShot(index: number): void {
    [this.shotIndex, this.regionIndex] = [index, -1];
    this.draw();
  }

  private pictured(): Region[] {
    const shot = this.shots[this.shotIndex];
    return shot?.regions.filter((region) => shot.strips.some((strip) => holds(strip, region))) ?? [];
  }

  private markRegion(): Element | undefined {
    const count = this.pictured().length;
    this.position.textContent =
      this.regionIndex < 0 ? counted(count, 'region') : `Region ${this.regionIndex + 1} of ${count}`;
    const boxes = [...this.root.querySelectorAll<HTMLElement>('.region')];
    return boxes.filter((box) =>
      box.classList.toggle('current', box.dataset.index === String(this.regionIndex)),
    )[0];
  }

  private draw(): void {
    const shot = this.shots[this.shotIndex];
    if (!shot) return;
    const focused = this.root.contains(document.activeElement)
      ? document.activeElement?.getAttribute('name')
      : undefined;
    const hasBoth = shot.strips.some(({ before, after }) => before && after);
    const crop = cropOf(shot);
    this.root.style.setProperty('--width', `${crop.width}px`);
    this.root.style.setProperty('--whole', String(shot.width / crop.width));
    this.root.style.setProperty('--left', String(crop.left / crop.width));
    this.root.classList.toggle('stacked', !crop.fitsTwice);
    this.root.style.setProperty('--scheme', shot.theme === 'light' ? 'light' : 'dark');
    this.setMix(chosen.mix);
    fill(
      this.root,
      element(
        'div',
        'toolbar',
        hasBoth && this.viewButtons(),
        this.shotChoice(),
        hasBoth && this.regionButtons(),
        hasBoth && this.legend(),
      ),
      shot.strips.length > 0
        ? this.strips(shot)
        : element('p', 'quiet padded', 'The page looks the same in this theme and viewport.'),
    );
    this.markRegion();
    if (focused) this.root.querySelector<HTMLElement>(`[name="${focused}"]`)?.focus();
  }

  private viewButtons(): Child {
    const buttons = VIEWS.map((view, index) =>
      button(
        { name: view, 'aria-pressed': String(view === chosen.view) },
        () => this.setView(view),
        view,
        keyHint(String(index + 1)),
      ),
    );
    return element('div', { class: 'segments', role: 'group', 'aria-label': 'View' }, buttons);
  }

  private shotChoice(): Child {
    const hasManyPages = new Set(this.shots.map(({ page }) => page)).size > 1;
    const labels = this.shots.map(
      ({ page, theme, viewport }) => `${hasManyPages ? `${page}, ` : ''}${theme}, ${viewport}`,
    );
    if (labels.length === 1) return element('span', 'quiet', labels);
    const select = element(
      'select',
      { name: 'shot', 'aria-label': 'Page, theme and viewport' },
      labels.map((label) => element('option', {}, label)),
    );
    select.selectedIndex = this.shotIndex;
    select.addEventListener('change', () => this.showShot(select.selectedIndex));
    return select;
  }

  private regionButtons(): Child {
    return element(
      'div',
      'jumps',
      this.position,
      button({ 'aria-label': 'Previous region' }, () => this.jump(-1), '↑', keyHint('p')),
      button({ 'aria-label': 'Next region' }, () => this.jump(1), '↓', keyHint('n')),
    );
  }

  private legend(): Child {
    if (chosen.view === 'Difference') return undefined;
    const sides = [element('span', 'before', 'Before'), element('span', 'after', 'After')];
    if (chosen.view === 'Side by side') return element('div', 'legend halves', sides);
    const label = chosen.view === 'Slider' ? 'Position of the slider' : 'Opacity of the new page';
    const range = element('input', { type: 'range', 'aria-label': label, value: String(chosen.mix) });
    range.addEventListener('input', () => this.setMix(range.valueAsNumber));
    return element('div', 'legend', sides[0], range, sides[1]);
  }

  private setMix(percent: number): void {
    chosen.mix = Math.round(Math.min(100, Math.max(0, percent)));
    this.root.style.setProperty('--mix', String(chosen.mix / 100));
    const range = this.root.querySelector('input');
    if (range) range.valueAsNumber = chosen.mix;
  }

  private strips(shot: Shot): Child {
    const skipped = (from: number, to: number): Child => {
      const hidden = shot.regions.some(({ y, height }) => y < to && y + height > from);
      const unchanged = shot.regions.length > 0 ? 'pixels without a change' : 'more pixels';
      const words = hidden ? 'more pixels, with changes that are not pictured' : unchanged;
      return to > from && element('div', 'skip', `${(to - from).toLocaleString('en')} ${words}`);
    };
    const ends = [0, ...shot.strips.map(({ y, height }) => y + height)];
    return [
      shot.strips.map((strip, index) => [skipped(ends[index] ?? 0, strip.y), this.strip(shot, strip)]),
      skipped(ends.at(-1) ?? 0, shot.height),
    ];
  }

  private strip(shot: Shot, strip: Strip): Child {
    const image = (side: 'before' | 'after' | 'difference'): Child =>
      strip[side] !== undefined &&
      element('img', {
        class: side,
        src: `images/${strip[side]}`,
        alt: side,
        width: String(shot.width),
        height: String(strip.height),
        draggable: 'false',
      });
    const frame = (kind: string, ...images: Child[]): HTMLElement =>
      element('div', `frame ${kind}`, element('div', 'whole-width', images, this.boxes(shot, strip)));
    if (!strip.before || !strip.after) return frame('', image('before'), image('after'));
    switch (chosen.view) {
      case 'Side by side':
        return element('div', 'halves', frame('before', image('before')), frame('after', image('after')));
      case 'Overlay':
        return frame('overlay', image('before'), image('after'));
      case 'Difference':
        return frame('differences', image('after'), image('difference'));
      case 'Slider':
        return this.draggable(frame('slider', image('before'), image('after')));
    }
  }

  private draggable(frame: HTMLElement): HTMLElement {
    const follow = ({ buttons, clientX }: PointerEvent): void => {
      const { left, width } = (frame.firstElementChild ?? frame).getBoundingClientRect();
      if (buttons === 1) this.setMix((100 * (clientX - left)) / width);
    };
    frame.addEventListener('pointerdown', follow);
    frame.addEventListener('pointermove', follow);
    return frame;
  }

  private boxes({ width }: Shot, strip: Strip): Child {
    const percent = (part: number, whole: number): string => `${(100 * part) / whole}%`;
    return this.pictured().map((region, index) => {
      if (!holds(strip, region)) return undefined;
      const box = element('div', { class: `region ${region.status}`, 'data-index': String(index) });
      const top = region.y - strip.y;
      Object.assign(box.style, {
        left: percent(region.x, width),
        width: percent(region.width, width),
        top: percent(top, strip.height),
        height: percent(Math.min(region.height, strip.height - top), strip.height),
      });
      return box;
    });
  }
}

function holds(strip: Strip, { y }: Region): boolean {
  return y >= strip.y && y < strip.y + strip.height;
}
