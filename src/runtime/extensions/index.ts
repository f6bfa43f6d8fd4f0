export { writeDocument } from './document.ts';
export { functionResult, newFunctionResult } from './function-result.ts';
