import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { noticesOf } from '../../scripts/licences.mjs';

test('a package that ships no licence file gets the notice that its manifest implies', () => {
  expect(noticesOf(['node_modules/@nodable/entities/src/index.js', 'src/api/index.ts'])).toMatch(
    /^@nodable\/entities\n\nMIT License\s+Copyright \(c\) Amit Gupta.*Permission is hereby granted/s,
  );
});

test.each(['dist/parts/fast-xml-parser.js', 'dist/library.json'])('%s has the notices of what it bundles', (file) => {
  const text = readFileSync(file, 'utf8').replaceAll('\\n', '\n');
  for (const name of ['fast-xml-parser', '@nodable/entities']) expect(text).toContain(`\n${name}\n\nMIT License`);
});
