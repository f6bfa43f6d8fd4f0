import type { UnitId } from '../../runtime/program.ts';

/**
 * The id of a component's unit: words that say what it is, such as `mode Q{}toc search`. It is the same in every run,
 * whichever units that run lowers, so the code of one run can call that of another.
 */
export function unitId(packageIndex: number, kind: string, ...words: string[]): UnitId {
  let id = packageIndex === 0 ? kind : `${packageIndex}${kind}`;
  for (const word of words) id += ` ${/[ %]/.test(word) ? word.replace(/[ %]/g, encodeURIComponent) : word}`;
  return id;
}

export function parseUnitId(id: UnitId): { packageIndex: number; kind: string; words: string[] } {
  const [head, ...words] = id.split(' ').map((word) => word.replace(/%2[05]/g, decodeURIComponent));
  const kind = head.replace(/^\d+/, '');
  return { packageIndex: Number(head.slice(0, -kind.length)), kind, words };
}
