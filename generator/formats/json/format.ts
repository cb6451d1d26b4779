// The fields of rustdoc's JSON format 57 that we write, beyond those that load/rustdoc-json/ reads.
import type { Id, JsonCrate, JsonInner, JsonItem } from '../../load/rustdoc-json/format.js';

export const FORMAT_VERSION = 57;

export interface OutputCrate extends JsonCrate {
  includes_private: boolean;
  index: Record<Id, OutputItem>;
  target: OutputTarget;
  format_version: number;
}

export interface OutputItem extends JsonItem {
  visibility: 'public' | 'default' | 'crate' | { restricted: { parent: Id; path: string } };
  inner: OutputInner | 'extern_type';
}

export type OutputInner = JsonInner & {
  module?: { is_crate: boolean };
  struct?: { impls: Id[] };
  union?: { impls: Id[] };
  enum?: { impls: Id[] };
  primitive?: { impls: Id[] };
  trait?: { implementations: Id[] };
};

export interface OutputTarget {
  triple: string;
  target_features: {
    name: string;
    implies_features: string[];
    unstable_feature_gate: string | null;
    globally_enabled: boolean;
  }[];
}
