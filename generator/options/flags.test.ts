import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { FLAGS } from './flags.js';

const rustdoc = (...args: string[]) =>
  spawnSync('rustdoc', args, { env: { ...process.env, RUSTC_BOOTSTRAP: '1' }, encoding: 'utf8' }).stdout ??
  '';

test.skipIf(!rustdoc('-V').startsWith('rustdoc 1.95.'))(
  "every flag in rustdoc's help is known, with its short form",
  () => {
    const listed = [...rustdoc('-Zunstable-options', '--help').matchAll(/^ {4}(?:-(\w), | {4})--([\w-]+)/gm)];
    expect(listed.length).toBeGreaterThan(80);
    for (const [, short, name] of listed)
      expect([name! in FLAGS, FLAGS[name!]?.short], name).toEqual([true, short]);
  },
);
