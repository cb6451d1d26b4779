import { defineConfig } from 'docproof';

export default defineConfig({
  // 'builtin' needs no Rust toolchain; 'rustdoc' runs cargo doc.
  generator: 'builtin',
  test: { paths: ['fixtures'] },
  diff: {
    // Source pages change with every edit of the code.
    ignore: ['src/*'],
    cargoFlags: [],
    viewports: ['1280x800'],
  },
});
