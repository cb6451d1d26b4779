// Ctrl-C, sent to the built command while it never returns to its event loop.
import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { isRunning, temporaryProject } from './project.testing.js';

const PATIENTLY = { timeout: 30_000, interval: 10 };

describe.skipIf(process.platform === 'win32')('Ctrl-C', () => {
  test('during an endless loop ends the programs of every thread, and removes the scratch folders', async () => {
    const project = temporaryProject({
      'tmp/.keep': '',
      'fixtures/a.rs': '//@ has a/index.html',
      // The main thread starts to loop when the test's worker has started the generator.
      'docproof.config.mjs': `
        import { existsSync, writeFileSync } from 'node:fs';
        setInterval(() => {
          if (!existsSync('fixtures/a.rs.pid')) return;
          writeFileSync('looping', '');
          for (;;);
        }, 10);
        export default {};`,
    });
    project.write('generate', '#!/bin/sh\necho $$ > "$1.tmp"; mv "$1.tmp" "$1.pid"; exec sleep 600', 0o755);
    const { child, exited, output } = project.start(['test', '--generator', './generate'], {
      TMPDIR: project.path('tmp'),
    });
    const scratch = () => readdirSync(project.path('tmp')).filter((name) => name.startsWith('docproof'));
    await vi.waitFor(() => expect(existsSync(project.path('looping')), output()).toBe(true), PATIENTLY);
    expect(scratch()).toHaveLength(1);

    // npm passes the signal on, so the command gets it twice.
    child.kill('SIGINT');
    child.kill('SIGINT');
    expect([await exited, output(), scratch()]).toEqual([130, '', []]);
    const generator = Number(project.read('fixtures/a.rs.pid'));
    await vi.waitFor(() => expect(isRunning(generator)).toBe(false), PATIENTLY);
  });

  test('while pages are written leaves whole pages and no lock', async () => {
    const items = Array.from({ length: 3000 }, (_, index) => `pub fn f${index}() {}`);
    const project = temporaryProject({ 'many.rs': items.join('\n') });
    const { child, exited } = project.start(['doc', 'many.rs', '-o', 'site', '--jobs=2']);
    const pages = () => readdirSync(project.path('site/many')).filter((name) => name.endsWith('.html'));
    await vi.waitFor(() => expect(pages().length).toBeGreaterThan(20), PATIENTLY);
    child.kill('SIGINT');

    expect(await exited).toBe(130);
    expect(pages().length).toBeLessThan(items.length);
    expect(pages().filter((name) => !project.read(`site/many/${name}`).includes('</html>'))).toEqual([]);
    const files = readdirSync(project.path('site'), { recursive: true, encoding: 'utf8' });
    expect(files.filter((name) => /\.lock|\.tmp$/.test(name))).toEqual([]);
  });
});
