// Constant evaluation. Nothing here looks a name up: the caller answers through a `ConstScope`.
export { Budget } from './budget.js';
export { evaluateConst } from './interpreter.js';
export { Arithmetic, formatConst, type Scalar } from './scalars.js';
export type { ConstScope, Constructor, Named } from './scope.js';
export { USIZE } from './typing.js';
export { isScalar, type Value } from './values.js';
