// `npm run test:gui -- [--browser NAME] [Playwright's arguments]`: runs our own specs in one browser.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { takeFlag } from '../checks/generators/cargo-metadata.js';

// Playwright refuses its own --browser when the config has projects, so the config reads a variable.
const { values, rest } = takeFlag(process.argv.slice(2), '--browser');
const cli = createRequire(import.meta.url).resolve('@playwright/test/cli');
const env = { ...process.env, DOCPROOF_GUI_BROWSER: values.at(-1) ?? 'chromium' };
process.exitCode = spawnSync(process.execPath, [cli, 'test', ...rest], { env, stdio: 'inherit' }).status ?? 1;
