// `npm run build`.
import { buildPackage } from './bundle.js';

await buildPackage();
