// Workers, page scripts and the command itself are loaded from dist/, so tests need a current build.
import { buildPackage } from './bundle.js';

export default buildPackage;
