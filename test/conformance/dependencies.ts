import { children, flag } from './catalog.ts';

/** What a case and its set depend on. XPath's catalog has the kind in an attribute, and XSLT's in the element's name. */
export function dependenciesOf({ set, testCase }) {
  const written = [set, testCase].flatMap((owner) => [
    ...children(owner, 'dependency'),
    ...children(owner, 'dependencies').flatMap((each) => each.elements()),
  ]);
  return written.map((each) => ({
    kind: each.attributeValue('type') ?? each.name.local,
    value: (each.attributeValue('value') ?? 'true').trim(),
    isWanted: flag(each, 'satisfied') ?? true,
  }));
}

function obstacle(dependencies, capabilities, processor) {
  for (const { kind, value, isWanted } of dependencies) {
    if (!Object.hasOwn(capabilities, kind)) return `depends on ${kind}, which the runner does not know`;
    if (capabilities[kind](value, processor) !== isWanted) {
      return `${isWanted ? 'needs' : 'needs the absence of'} ${kind} ${value}`;
    }
  }
}

/**
 * The first of some ways to set the processor up in which all the dependencies hold, or else the reason to `skip` the
 * case. `capabilities` has a test for each kind of dependency, which is given its value and the processor.
 */
export function chooseProcessor(dependencies, capabilities, processors) {
  const obstacles = processors.map((processor) => obstacle(dependencies, capabilities, processor));
  const processor = processors[obstacles.indexOf(undefined)];
  // The last processor is the most capable, so what stops it is what is truly lacking.
  return processor ? { processor } : { skip: obstacles.at(-1) };
}
