// src-script.js runs on source pages, before src-files.js.
import { setUpSourceLines } from '../source-lines.js';
import { setUpSourceTree } from '../source-tree.js';

setUpSourceTree();
setUpSourceLines();
