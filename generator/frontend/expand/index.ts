// Expansion: cfg, macros and derives. Nothing here looks a name up; callers answer through callbacks.
export { CfgSet, configure, holds, parseCfgFlag, selectCfg } from './cfg.js';
export { constText, isLiteralExpr } from './const-text.js';
export { macroDeclaration } from './declaration.js';
export { builtinDerive, derivePaths, markerDerive, plainDerive } from './derives.js';
export { Macro } from './macro.js';
export { type EvaluatedString, evaluateString, type StringHost } from './strings.js';
export { hostTriple, targetCfg } from './targets.js';
