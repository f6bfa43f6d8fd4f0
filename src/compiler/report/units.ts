import type { Link } from '../../runtime/link.ts';
import type { GeneratedProgram } from '../codegen/program.ts';
import { byPlace, type DisplayName, Places, placeKey } from './places.ts';
import type { UnitRecord } from './records.ts';

export function unitsOf(link: Link, displayName: DisplayName): UnitRecord[] {
  const program = link.program as GeneratedProgram;
  const places = new Places(displayName);
  const spans = new Map(
    program.compilation.units.flatMap(({ label, span }) => (label && span ? [[span, label] as const] : [])),
  );
  return mergeUnits([
    [...spans].map(([span, name]) => ({ name, ...places.of(span), ...link.counter(program.counter(span)) })),
  ]);
}

export function mergeUnits(lists: readonly (readonly UnitRecord[])[]): UnitRecord[] {
  const merged = new Map<string, UnitRecord>();
  for (const record of lists.flat()) {
    const key = placeKey(record);
    const { hits = 0, milliseconds = 0 } = merged.get(key) ?? {};
    merged.set(key, { ...record, hits: hits + record.hits, milliseconds: milliseconds + record.milliseconds });
  }
  return [...merged.values()].sort(byPlace);
}

const PROFILE_ROWS = 30;

/** A table of the units that took the most time. */
export function profileAsText(units: readonly UnitRecord[]): string {
  const ran = units.filter(({ hits }) => hits > 0).sort((a, b) => b.milliseconds - a.milliseconds);
  const total = ran.reduce((sum, { milliseconds }) => sum + milliseconds, 0) || 1;
  const row = (time: string, share: string, calls: string, what: string): string =>
    `${time.padStart(10)} ${share.padStart(6)} ${calls.padStart(10)}  ${what}\n`;
  const rows = ran
    .slice(0, PROFILE_ROWS)
    .map(({ milliseconds, hits, name, file, line }) =>
      row(
        milliseconds.toFixed(1),
        `${((100 * milliseconds) / total).toFixed(1)}%`,
        String(hits),
        `${name.replace(/\s+/g, ' ')} (${file}:${line})`,
      ),
    );
  return row('own ms', 'share', 'calls', 'template or function') + rows.join('');
}
