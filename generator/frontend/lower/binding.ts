// A resolved name as a library shows it. Few callers ask which imports it came through, so those are lowered late.
import type { ItemId } from '../../model/ids.js';
import type { Visibility } from '../../model/items.js';
import type { Binding, Namespace } from '../../model/library.js';
import type { Resolution } from '../resolve/tree.js';
import type { LoweringContext } from './context.js';

export class ResolvedBinding implements Binding {
  readonly id: ItemId;
  readonly visibility: Visibility;

  constructor(
    readonly name: string,
    readonly namespace: Namespace,
    private readonly resolution: Resolution,
    private readonly context: LoweringContext,
  ) {
    this.id = resolution.id;
    this.visibility = resolution.visibility;
  }

  get via(): Binding['via'] {
    const chain: Binding['via'][number][] = [];
    let step = this.resolution;
    for (; step.import && step.source; step = step.source) {
      const item = this.context.item(step.import.id);
      if (item?.kind === 'import' || item?.kind === 'externcrate') chain.push(item);
    }
    if (!step.foreign) return chain;
    const { container, name } = step.foreign;
    const rest = this.context.tree.crates.libraryOf(container)?.lookup(container, name, this.namespace);
    return [...chain, ...(rest?.via ?? [])];
  }
}
