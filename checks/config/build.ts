// The settings that say how the project's docs are built. Every command that builds them reads these.
import { FRONT_ENDS, type FrontEnd } from '../generators/generator.js';
import { namesFeatures } from '../generators/package-request.js';
import type { BuildSettings } from '../review/model/settings.js';
import type { Project } from './load.js';
import type { ConfigSection } from './section.js';

/** The top-level settings, with the features among `cargoFlags`. Whatever `overrides` sets wins over them. */
export function configuredBuild({ config }: Project, overrides: BuildSettings = {}): BuildSettings {
  const shared = buildSettingsIn(config);
  const cargoFlags = overrides.cargoFlags ?? shared.cargoFlags ?? [];
  const features = namesFeatures(overrides.cargoFlags ?? []) ? [] : featureFlags(config);
  return {
    generator: overrides.generator ?? shared.generator,
    build: overrides.build,
    cargoFlags: [...features, ...cargoFlags],
    docFlags: overrides.docFlags ?? shared.docFlags,
    docsRs: overrides.docsRs ?? shared.docsRs,
    frontEnd: overrides.frontEnd ?? shared.frontEnd,
  };
}

/** The build settings that both the top level and the `diff` section have. */
export function buildSettingsIn(section: ConfigSection): BuildSettings {
  return {
    generator: section.string('generator'),
    cargoFlags: section.strings('cargoFlags'),
    docFlags: section.strings('docFlags'),
    docsRs: section.boolean('docsRs'),
    frontEnd: section.get('frontEnd', `one of ${FRONT_ENDS.join(', ')}`, isFrontEnd),
  };
}

function featureFlags(config: ConfigSection): string[] {
  const features = config.strings('features') ?? [];
  return [
    ...(features.length > 0 ? [`--features=${features.join(',')}`] : []),
    ...(config.boolean('allFeatures') ? ['--all-features'] : []),
    ...(config.boolean('noDefaultFeatures') ? ['--no-default-features'] : []),
  ];
}

function isFrontEnd(value: unknown): value is FrontEnd {
  return FRONT_ENDS.some((name) => name === value);
}
