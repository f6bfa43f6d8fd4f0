export { writeDocument } from './document.ts';
export { evaluateOrFail, evaluateText, mapByText, storeExpression } from './dynamic.ts';
export { functionResult, newFunctionResult } from './function-result.ts';
export { closeRedirect, openRedirect, selectedOrFile, writeRedirect } from './redirect.ts';
