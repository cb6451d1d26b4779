// Which CPU features imply which, so that `#[target_feature]` lists can be compared.

/** The stable features of x86 and AArch64. One that is not listed implies no other. */
const IMPLIES: Readonly<Record<string, readonly string[] | undefined>> = {
  sse2: ['sse'],
  sse3: ['sse2'],
  ssse3: ['sse3'],
  'sse4.1': ['ssse3'],
  'sse4.2': ['sse4.1'],
  sse4a: ['sse3'],
  avx: ['sse4.2'],
  avx2: ['avx'],
  f16c: ['avx'],
  fma: ['avx'],
  avxvnni: ['avx2'],
  avxifma: ['avx2'],
  vaes: ['avx2', 'aes'],
  vpclmulqdq: ['avx', 'pclmulqdq'],
  avx512f: ['avx2', 'fma', 'f16c'],
  avx512bw: ['avx512f'],
  avx512cd: ['avx512f'],
  avx512dq: ['avx512f'],
  avx512vl: ['avx512f'],
  avx512ifma: ['avx512f'],
  avx512vnni: ['avx512f'],
  avx512vpopcntdq: ['avx512f'],
  avx512bf16: ['avx512bw'],
  avx512bitalg: ['avx512bw'],
  avx512fp16: ['avx512bw'],
  avx512vbmi: ['avx512bw'],
  avx512vbmi2: ['avx512bw'],
  xsavec: ['xsave'],
  xsaveopt: ['xsave'],
  xsaves: ['xsave'],
  sha3: ['sha2'],
  sve2: ['sve'],
};

/** Every x86-64 or AArch64 CPU has those of its own architecture. */
const BASELINE = ['fxsr', 'sse2', 'neon'];

/** The features of `wanted` that `given` does not guarantee. */
export function missingFeatures(wanted: readonly string[], given: readonly string[]): string[] {
  if (wanted.length === 0) return [];
  const guaranteed = new Set([...BASELINE, ...given]);
  for (const feature of guaranteed) for (const implied of IMPLIES[feature] ?? []) guaranteed.add(implied);
  return wanted.filter((feature) => !guaranteed.has(feature)).sort();
}
