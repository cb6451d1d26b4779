// Writes the search index: one part for each crate, merged into the shards below search.index/.
export { searchPart, type SearchPart } from './part.js';
export { searchFiles, type SearchFile } from './write-index.js';
