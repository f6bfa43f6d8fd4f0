import { concatBytes, copyBytes } from '../bytes/arrays.ts';
import { decodeUtf8, encodeUtf8 } from '../bytes/utf8.ts';
import type { Destination, Environment } from '../runtime/environment.ts';
import { toJson } from '../xml/formats/to-json.ts';

/** The serialization parameters for an XML result that is to be converted to JSON. */
export const FOR_JSON = { method: 'xml', encoding: 'UTF-8', indent: 'no', 'byte-order-mark': 'no' };

function asJson(destination: Destination): Destination {
  if (destination.form !== 'bytes') return destination;
  const chunks: Uint8Array[] = [];
  return {
    form: 'bytes',
    write: (bytes) => void chunks.push(copyBytes(bytes)),
    close({ values }) {
      destination.write(encodeUtf8(toJson(decodeUtf8(concatBytes(chunks)))));
      destination.close({ values: { ...values, method: 'json' } });
    },
  };
}

/** The same environment, in which the principal result is turned from XML into JSON. */
export function givingJson(environment: Environment): Environment {
  const openResult = (uri: string | undefined, mayBeDropped?: boolean): Destination =>
    uri === undefined ? asJson(environment.openResult(uri)) : environment.openResult(uri, mayBeDropped);
  return { ...environment, openResult };
}
