import { expect, test } from 'vitest';
import type { Cfg } from '../../../model/attributes.js';
import { textOf } from '../../../markup/index.js';
import { cfgBanner, simplifyCfg, cfgTag, cfgTooltip } from './cfg.js';

const option = (name: string, value?: string): Cfg => ({ kind: 'option', name, value });
const all = (...of: Cfg[]): Cfg => ({ kind: 'all', of });
const any = (...of: Cfg[]): Cfg => ({ kind: 'any', of });
const not = (of: Cfg): Cfg => ({ kind: 'not', of });
const [unix, windows, net, tls] = [
  option('unix'),
  option('windows'),
  option('feature', 'net'),
  option('feature', 'tls'),
];

test.each([
  [net, 'Available on crate feature net only.', 'net'],
  [all(net, tls), 'Available on crate features net and tls only.', 'net and tls'],
  [
    all(any(unix, windows), net),
    'Available on (Unix or Windows) and crate feature net only.',
    '(Unix or Windows) and net',
  ],
  [
    any(all(unix, net), windows),
    'Available on Unix and crate feature net, or Windows only.',
    'Unix and net, or Windows',
  ],
  [not(any(unix, windows)), 'Available on neither Unix nor Windows.', 'Neither Unix nor Windows'],
  [not(all(unix, net)), 'Available on not (Unix and crate feature net).', 'Not (Unix and net)'],
  [not(option('target_os', 'ios')), 'Available on non-iOS only.', 'Non-iOS'],
  [option('target_feature', 'neon'), 'Available with target feature neon only.', 'neon'],
  [option('target_os', 'plan9'), 'Available on target_os=plan9 only.', 'target_os=plan9'],
  [any(), 'Available nowhere.', 'Nowhere'],
])('%#: the banner and the tag', (cfg, banner, tag) => {
  expect([textOf(cfgBanner(cfg)), textOf(cfgTag(cfg))]).toEqual([banner, tag]);
});

test("a feature's name stays text", () => {
  expect(cfgTooltip(option('feature', '"><b>')).markup).toBe(
    'Available on crate feature `&quot;&gt;&lt;b&gt;` only',
  );
});

test('what the parent says is not said again', () => {
  expect(simplifyCfg(all(unix, net, tls), all(tls, unix))).toEqual(net);
  expect(simplifyCfg(any(unix, windows), any(windows, unix))).toBeUndefined();
  expect(simplifyCfg(net, any(net, tls))).toEqual(net);
});
