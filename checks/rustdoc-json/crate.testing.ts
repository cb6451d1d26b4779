// A small, valid rustdoc JSON document for tests to alter.
const generics = () => ({ params: [], where_predicates: [] });

function item(id: number, name: string | null, inner: object) {
  const span = { filename: 'shapes.rs', begin: [id + 1, 1], end: [id + 1, 9] };
  return {
    id,
    crate_id: 0,
    name,
    span,
    visibility: 'public',
    docs: null,
    links: {},
    attrs: [],
    deprecation: null,
    inner,
  };
}

/** `pub struct Circle { pub radius: f64 }`, `impl Clone for Circle`, and `pub use self::Circle as Round`. */
export function sampleCrate() {
  const impl = {
    generics: generics(),
    trait: { id: 9, path: 'Clone', args: null },
    for: { resolved_path: { id: 1, path: 'Circle', args: null } },
    items: [],
    provided_trait_methods: [],
    blanket_impl: null,
    is_synthetic: false,
    is_negative: false,
    is_unsafe: false,
  };
  const kind = { plain: { fields: [2], has_stripped_fields: false } };
  return {
    format_version: 57,
    root: 0,
    crate_version: null,
    includes_private: false,
    index: {
      0: item(0, 'shapes', { module: { is_crate: true, is_stripped: false, items: [1, 4] } }),
      1: item(1, 'Circle', { struct: { generics: generics(), impls: [3], kind } }),
      2: item(2, 'radius', { struct_field: { primitive: 'f64' } }),
      3: item(3, null, { impl }),
      4: item(4, null, { use: { source: 'self::Circle', name: 'Round', id: 1, is_glob: false } }),
    },
    paths: {
      0: { crate_id: 0, path: ['shapes'], kind: 'module' },
      1: { crate_id: 0, path: ['shapes', 'Circle'], kind: 'struct' },
      9: { crate_id: 1, path: ['core', 'clone', 'Clone'], kind: 'trait' },
    },
    external_crates: { 1: { name: 'core', html_root_url: null } },
  };
}

/** The sample as text, with the value at a dotted path replaced. `undefined` removes it. */
export function alteredCrate(changes: Record<string, unknown> = {}): string {
  const crate = sampleCrate();
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split('.');
    const parent = keys.slice(0, -1).reduce<object>((node, key) => Reflect.get(node, key), crate);
    Reflect.set(parent, keys.at(-1) ?? '', value);
  }
  return JSON.stringify(crate);
}
