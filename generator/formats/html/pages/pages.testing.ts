// Documents a few lines of Rust, and reads the pages that come out.
import { load } from 'cheerio';
import { Sandbox } from '../../../index.testing.js';

export class Pages {
  private constructor(readonly sandbox: Sandbox) {}

  /** The crate is named `app`. `flags` is split at spaces. */
  static async of(source: string, flags = '', files: Record<string, string> = {}): Promise<Pages> {
    const sandbox = new Sandbox({ 'app.rs': source, ...files });
    await sandbox.doc(`app.rs --edition 2021 -Z unstable-options -o doc ${flags}`);
    return new Pages(sandbox);
  }

  /** The text, or an attribute, of each element that a CSS selector matches. `page` leads from the crate's folder. */
  select(page: string, selector: string, attribute?: string): (string | undefined)[] {
    const $ = load(this.sandbox.text(`doc/app/${page}`));
    return $(selector)
      .toArray()
      .map((element) => (attribute ? $(element).attr(attribute) : $(element).text()));
  }

  declaration(page: string): string | undefined {
    return this.select(`${page}.html`, 'pre.item-decl')[0];
  }
}
