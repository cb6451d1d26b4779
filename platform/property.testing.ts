// Settings for property tests: seeded and quick by default, longer under `npm run bench:properties`.

export function propertySettings(quickRuns = 100): { seed: number; numRuns: number } {
  return {
    seed: Number(process.env.DOCPROOF_PROPERTY_SEED ?? 20_260_301),
    numRuns: Number(process.env.DOCPROOF_PROPERTY_RUNS ?? quickRuns),
  };
}
