// The growth of `docproof doc`: pages, JSON as output and as input, and merging.
import { type Case, type Cases, setUp, writePackage } from './case.js';
import { CRATES, type CrateShape, workspace } from './crates.js';

type ShapeName = keyof typeof CRATES;

const AS_JSON = ['doc', '--output-format=json', '-o', 'json'];

export const GENERATOR_CASES: Cases = {
  ...Object.fromEntries(Object.entries(CRATES).map(([name, shape]) => [`doc/${name}`, asPages(shape)])),
  'doc/parts-to-finalize': {
    size: 20,
    prepare(size, folder) {
      writePackage(folder, workspace(size));
      setUp(['doc', '--merge=none', '--parts-out-dir=parts', '-o', 'pages'], folder);
      const args = ['doc', '--merge=finalize', '--include-parts-dir=parts', '-o', 'site'];
      return { args, file: 'site/crates.js', expected: `"c${size - 1}"` };
    },
  },
  'json-output/items': toJson('items', 500, (last) => `Shared${Math.floor(last / 50)}x9`),
  'json-output/methods': toJson('linked-comments', 1000, (last) => `m${last}`),
  'json-output/variants': toJson('variants', 2000, (last) => `V${last}`),
  'json-output/reexports': toJson('reexports', 1000, (last) => `f${last}`),
  'json-input/items': fromJson('items'),
  'json-input/links': fromJson('links-in-one-comment'),
  'json-input/impls': fromJson('impls-of-one-trait'),
};

function asPages({ size, source, shown }: CrateShape): Case {
  return {
    size,
    prepare(count, folder) {
      writePackage(folder, source(count));
      const [file, expected] = shown(count - 1);
      return { args: ['doc', '-o', 'site'], file: `site/${file}`, expected };
    },
  };
}

function toJson(shape: ShapeName, size: number, lastName: (last: number) => string): Case {
  return {
    size,
    prepare(count, folder) {
      writePackage(folder, CRATES[shape].source(count));
      return { args: AS_JSON, file: 'json/k.json', expected: `"name":"${lastName(count - 1)}"` };
    },
  };
}

function fromJson(shape: ShapeName): Case {
  const { size, prepare } = asPages(CRATES[shape]);
  return {
    size,
    prepare(count, folder) {
      const run = prepare(count, folder);
      setUp(AS_JSON, folder);
      return { ...run, args: ['doc', 'json/k.json', '-o', 'site'] };
    },
  };
}
