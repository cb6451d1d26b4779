// Documents std from source into a folder, for the search cases on std and for bench/search.ts.
//
//   npx tsx bench/std-site.ts FOLDER
//   docproof test UPSTREAM/rustdoc-js-std --site FOLDER --crate-name std
import { documentStd } from './std-setup.js';

const [, , folder] = process.argv;
if (folder === undefined) throw new Error('give the folder to write: npx tsx bench/std-site.ts FOLDER');
documentStd(folder);
