// The cfg options that a target triple implies.
import { CfgSet } from './cfg.js';

/** The options of a target, by default this machine's. A triple that is not known still gives what its parts say. */
export function targetCfg(triple = hostTriple()): CfgSet {
  const [cpu = '', ...parts] = triple.split('-');
  const arch = ARCHITECTURES.find(([pattern]) => pattern.test(cpu))?.[1] ?? cpu;
  const os = operatingSystem(parts);
  const width = pointerWidth(cpu, parts);
  const { env, abi } = environment(parts, os);
  const cfg = new CfgSet()
    .add('debug_assertions')
    .add('panic', os === 'none' || (arch.startsWith('wasm') && os !== 'emscripten') ? 'abort' : 'unwind')
    .add('target_arch', arch)
    .add('target_os', os)
    .add('target_env', env)
    .add('target_abi', abi)
    .add('target_vendor', VENDORS.find((vendor) => vendor === parts[0]) ?? 'unknown')
    .add('target_endian', BIG_ENDIAN.test(cpu) ? 'big' : 'little')
    .add('target_pointer_width', width);
  if (os === 'windows') cfg.add('windows').add('target_family', 'windows');
  if (UNIX.includes(os)) cfg.add('unix').add('target_family', 'unix');
  if (arch.startsWith('wasm')) cfg.add('target_family', 'wasm');
  if (os !== 'none') cfg.add('target_thread_local');
  for (const feature of FEATURES[arch] ?? []) cfg.add('target_feature', feature);
  addAtomics(cfg, cpu, arch);
  return cfg;
}

const HOST_CPUS: Readonly<Record<string, string>> = {
  x64: 'x86_64',
  ia32: 'i686',
  arm64: 'aarch64',
  arm: 'armv7',
  ppc64: 'powerpc64le',
  riscv64: 'riscv64gc',
  loong64: 'loongarch64',
};
const HOST_SYSTEMS: Readonly<Record<string, string>> = {
  linux: 'unknown-linux-gnu',
  darwin: 'apple-darwin',
  win32: 'pc-windows-msvc',
  android: 'linux-android',
  sunos: 'unknown-illumos',
};

export function hostTriple(platform: string = process.platform, cpu: string = process.arch): string {
  return `${HOST_CPUS[cpu] ?? cpu}-${HOST_SYSTEMS[platform] ?? `unknown-${platform}`}`;
}

const ARCHITECTURES: readonly (readonly [RegExp, string])[] = [
  [/^i[3-6]86$/, 'x86'],
  [/^x86_64/, 'x86_64'],
  [/^(aarch64|arm64(e|_32)?$)/, 'aarch64'],
  [/^(arm(?!64)|thumb)/, 'arm'],
  [/^riscv32/, 'riscv32'],
  [/^riscv64/, 'riscv64'],
  [/^powerpc64/, 'powerpc64'],
  [/^mips64/, 'mips64'],
  [/^mips/, 'mips'],
  [/^sparc(64|v9)/, 'sparc64'],
  [/^wasm32/, 'wasm32'],
];
const BIG_ENDIAN = /^(powerpc|powerpc64|mips|mips64|s390x|sparc.*|m68k|armeb.*|aarch64_be)$/;
const VENDORS = ['apple', 'pc', 'uwp', 'win7', 'sun', 'ibm', 'nvidia', 'fortanix', 'wrs', 'esp'];
const UNIX = (
  'android linux macos ios tvos watchos visionos freebsd netbsd openbsd dragonfly solaris illumos haiku ' +
  'fuchsia redox emscripten aix hurd nto vxworks cygwin espidf'
).split(' ');
const SYSTEMS = [...UNIX, 'windows', 'wasi', 'uefi', 'hermit', 'cuda', 'none'];
const FEATURES: Readonly<Record<string, readonly string[]>> = {
  x86: ['fxsr', 'sse', 'sse2'],
  x86_64: ['fxsr', 'sse', 'sse2'],
  aarch64: ['neon'],
};

function operatingSystem(parts: readonly string[]): string {
  if (parts.includes('darwin')) return 'macos';
  return SYSTEMS.find((name) => parts.some((part) => part.startsWith(name))) ?? 'unknown';
}

function pointerWidth(cpu: string, parts: readonly string[]): string {
  if (cpu === 'avr' || cpu === 'msp430') return '16';
  const narrow = cpu.endsWith('_32') || parts.some((part) => part.endsWith('x32'));
  return /64|s390x|sparcv9|bpf/.test(cpu) && !narrow ? '64' : '32';
}

function environment(parts: readonly string[], os: string): { env: string; abi: string } {
  const last = parts.at(-1) ?? '';
  const env =
    os === 'wasi' ? /wasi(p\d)/.exec(parts.join('-')) : /^(gnu|musl|msvc|uclibc|sgx|ohos|sim)/.exec(last);
  return { env: env?.[1] ?? '', abi: /(eabihf|eabi|x32|abi64|llvm|sim|macabi)$/.exec(last)?.[1] ?? '' };
}

function addAtomics(cfg: CfgSet, cpu: string, arch: string): void {
  const narrow = /^(thumb|riscv32|mips(el)?$|powerpc$|armv[45])/.test(cpu);
  const sizes = ['8', '16', '32', 'ptr', ...(narrow ? [] : ['64']), ...(arch === 'aarch64' ? ['128'] : [])];
  const canSwap = !/^(thumbv6m|riscv32i(mc?)?$|avr|msp430)/.test(cpu);
  for (const size of [undefined, ...sizes]) {
    cfg.add('target_has_atomic_load_store', size).add('target_has_atomic_equal_alignment', size);
    if (canSwap) cfg.add('target_has_atomic', size);
  }
}
