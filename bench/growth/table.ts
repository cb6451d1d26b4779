// Every case of the growth benchmark, by name.
import { BROWSER_CASES } from './browser-cases.js';
import type { Cases } from './case.js';
import { CHANGE_CASES } from './change-cases.js';
import { FIXTURE_CASES } from './fixture-cases.js';
import { GENERATOR_CASES } from './generator-cases.js';
import { VERIFY_CASES } from './verify-cases.js';

export const CASES: Cases = {
  ...GENERATOR_CASES,
  ...CHANGE_CASES,
  ...VERIFY_CASES,
  ...FIXTURE_CASES,
  ...BROWSER_CASES,
};
