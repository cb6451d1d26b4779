import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { cargoDoc } from './cargo.js';

const host = /^host: (.*)/m.exec(spawnSync('cargo', ['-vV'], { encoding: 'utf8' }).stdout ?? '')?.[1];

test.skipIf(!host)(
  "a member's docs are found under a target, and its workspace gets no lock file",
  async () => {
    const { path } = temporaryProject({
      'Cargo.toml': '[workspace]\nmembers = ["a"]',
      '.cargo/config.toml': `build.target = "${host}"`,
      'a/Cargo.toml': '[package]\nname = "a"\nversion = "1.0.0"',
      'a/src/lib.rs': '#![no_std]',
    });
    const request = { folder: path('a'), cargoFlags: ['--offline'], docFlags: [] };
    const { site, stderr } = await cargoDoc(['rustdoc'], request, path('site'));
    expect(site.hasFile('a/index.html'), stderr).toBe(true);
    expect(existsSync(path('Cargo.lock'))).toBe(false);
  },
);
