// Plants one fault at a time in a small crate's site, from both generators, and shows that `docproof gui` catches it
// in its own area. Exits 1 if one goes unnoticed. `npx tsx bench/gui-faults.ts [AREA or part of a name...]`
import { appendFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Area, GuiReport } from '../checks/gui/model/report.js';
import { scratchFolder } from '../platform/scratch.js';
import { DOCPROOF, measure, succeeded } from './measure.js';

interface Fault {
  readonly area: Area;
  readonly name: string;
  /** A flag of the generator, and the content of the file that it takes. */
  readonly flag?: readonly [string, string];
  /** Goes into the docs of one function. */
  readonly docs?: string;
  readonly damage?: (site: string) => void;
}

const script = (code: string): Pick<Fault, 'flag'> => ({
  flag: ['--html-in-header', `<script>${code}</script>`],
});
const style = (css: string): Pick<Fault, 'flag'> => ({ flag: ['--extend-css', css] });
const swallow = (event: string, condition: string): Pick<Fault, 'flag'> =>
  script(
    `addEventListener('${event}', (e) => { if (${condition}) { e.stopPropagation(); e.preventDefault() } }, true)`,
  );

const FAULTS: readonly Fault[] = [
  { area: 'search', name: 'the button is hidden', ...style('#search-button { display: none !important }') },
  { area: 'search', name: 'arrow keys are swallowed', ...swallow('keydown', "e.key.startsWith('Arrow')") },
  {
    area: 'search',
    name: 'rows overlap on a phone',
    ...style('@media (width < 500px) { .search-results > a { margin-bottom: -30px !important } }'),
  },
  {
    area: 'search',
    name: 'the index is empty',
    damage: (site) => writeFileSync(join(site, 'search.index', 'root.js'), ''),
  },
  { area: 'history', name: 'scroll restoration is off', ...script("history.scrollRestoration = 'manual'") },
  {
    area: 'history',
    name: 'popstate is swallowed',
    ...script("addEventListener('popstate', (e) => e.stopImmediatePropagation(), true)"),
  },
  {
    area: 'history',
    name: 'a cached page jumps to the top',
    ...script("addEventListener('pageshow', (e) => e.persisted && setTimeout(() => scrollTo(0, 0), 200))"),
  },
  { area: 'settings', name: 'storage is cleared on load', ...script('localStorage.clear()') },
  {
    area: 'settings',
    name: 'colours are pinned',
    ...style('body { background: #fff !important; color: #000 !important }'),
  },
  {
    area: 'settings',
    name: 'the sidebar cannot be hidden',
    ...style('nav.sidebar { display: block !important }'),
  },
  { area: 'tooltips', name: 'they are transparent', ...style('.tooltip.popover { opacity: 0 !important }') },
  { area: 'tooltips', name: 'they leave the window', ...style('.tooltip.popover { min-width: 520px }') },
  {
    area: 'tooltips',
    name: 'the pointer opens none',
    ...script(
      "for (const type of ['pointerover', 'pointerenter', 'pointermove']) addEventListener(type, (e) => e.stopPropagation(), true)",
    ),
  },
  {
    area: 'script',
    name: 'a late promise is rejected',
    ...script("setTimeout(() => Promise.reject(new Error('late')), 500)"),
  },
  {
    area: 'script',
    name: 'an image in one comment is missing',
    docs: '<img src="diagram.png" alt="A diagram">',
  },
  {
    area: 'layout',
    name: 'a banner covers the heading',
    flag: [
      '--html-after-content',
      '<div style="position: fixed; inset: 0 0 auto; height: 130px; z-index: 999; background: gold; pointer-events: none"></div>',
    ],
  },
  {
    area: 'layout',
    name: 'a box in one comment clips its text',
    docs: '<div style="height: 12px; overflow: hidden">One line<br>and another</div>',
  },
  {
    area: 'layout',
    name: "the generator's stylesheet was widened",
    damage: (site) => appendToStatic(site, /^rustdoc-.*css$/, '.item-decl { min-width: 700px }'),
  },
  { area: 'contrast', name: 'prose is dark in the dark themes', ...style('.docblock p { color: #333 }') },
  {
    area: 'contrast',
    name: 'an added theme is pale',
    flag: ['--theme', ':root { --main-background-color: #fff; --main-color: #ccc }'],
  },
];

const GENERATORS = { docproof: [...DOCPROOF, 'doc'], rustdoc: ['rustdoc'] };

const wanted = process.argv.slice(2);
const faults = FAULTS.filter(
  ({ area, name }) => wanted.length === 0 || wanted.some((it) => it === area || name.includes(it)),
);
let caught = 0;
for (const fault of faults) {
  for (const [generator, command] of Object.entries(GENERATORS)) {
    const folder = buildSite(command, fault);
    const run = measure([...DOCPROOF, 'gui', 'site', '--area', fault.area, '--reporter', 'json'], {
      cwd: folder,
    });
    const report: GuiReport | undefined = run.status === 1 ? JSON.parse(run.stdout) : undefined;
    const problem = report?.problems.find(
      ({ area, screenshot, trace }) => area === fault.area && screenshot && trace,
    );
    if (problem) caught++;
    console.log(`${problem ? 'caught' : 'MISSED'}  ${fault.area}, ${generator}: ${fault.name}`);
    console.log(`        ${problem?.message ?? run.stderr}`);
    rmSync(folder, { recursive: true });
  }
}
console.log(`\n${caught} of ${faults.length * 2} caught`);
process.exitCode = caught === faults.length * 2 ? 0 : 1;

function buildSite(generator: readonly string[], { flag, docs = '', damage }: Fault): string {
  const folder = scratchFolder('fault');
  const source = `//! Kettles.
/// Boils water.
///
/// \`\`\`should_panic
/// panic!();
/// \`\`\`
pub struct Kettle;
impl Kettle {
    /// The temperature, second by second.
    pub fn readings(&self) -> std::vec::IntoIter<u8> { todo!() }
}
/// Descales a kettle.
///
/// ${docs}
pub fn descale(_: &Kettle) {}
/// Rinses a kettle.
pub fn rinse(_: &Kettle) {}
`;
  writeFileSync(join(folder, 'kettle.rs'), source);
  if (flag) writeFileSync(join(folder, 'added.css'), flag[1]);
  const flags = flag ? [flag[0], 'added.css'] : [];
  succeeded(measure([...generator, 'kettle.rs', '-o', 'site', ...flags], { cwd: folder }), 'the generator');
  damage?.(join(folder, 'site'));
  return folder;
}

function appendToStatic(site: string, name: RegExp, text: string): void {
  const folder = join(site, 'static.files');
  for (const file of readdirSync(folder))
    if (name.test(file)) appendFileSync(join(folder, file), `\n${text}`);
}
