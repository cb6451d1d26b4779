// The main export, loaded from dist/ as users load it.
import { pathToFileURL } from 'node:url';
import type * as api from '../index.js';
import { packageFile } from '../platform/package-files.js';

export const docproof: typeof api = await import(pathToFileURL(packageFile('dist', 'index.mjs')).href);
