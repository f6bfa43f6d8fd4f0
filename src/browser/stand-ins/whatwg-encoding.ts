/** Stands in for the package of this name, of which html-encoding-sniffer needs two functions and no tables. */
import { detectByteOrderMark } from '../../xml/encoding/detect.ts';
import { webName } from '../../xml/encoding/web-names.ts';

export function getBOMEncoding(bytes: Uint8Array): string | null {
  return detectByteOrderMark(bytes).encoding ?? null;
}

export function labelToName(label: string): string | null {
  return webName(label) ?? null;
}
