import { decodeUtf8 } from '../../../bytes/utf8.ts';
import type { Source, Span } from '../../../diagnostics/span.ts';
import type { Link } from '../../../runtime/link.ts';
import type { GeneratedProgram } from '../../codegen/program.ts';
import { compiledDecisions } from '../decisions.ts';
import { type DisplayName, Places, placeKey } from '../places.ts';
import { dumpOf, findingsOf } from '../schema-findings.ts';
import { unitsOf } from '../units.ts';
import { adviceFor } from './chain-advice.ts';
import type { PageData, PageDecision, PageModule } from './data.ts';
import { DecisionCode } from './decision-code.ts';
import { STYLES } from './styles/index.ts';
import script from './viewer/main.ts?script';

/** The page is complete in itself, so the browser is told to load nothing else. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

/** The modules that the spans are in. An expression that was compiled during the run is in none, and is skipped. */
function modulesOf(spans: readonly (Span | undefined)[], displayName: DisplayName): PageModule[] {
  const sources = new Map<string, Source>();
  for (const span of spans) if (span && !span.source.plain) sources.set(span.source.uri, span.source);
  return [...sources]
    .map(([uri, source]) => ({ file: displayName(uri), text: decodeUtf8(source.bytes()) }))
    .sort((a, b) => (a.file < b.file ? -1 : 1));
}

function pageData(link: Link, displayName: DisplayName, title: string): PageData {
  const program = link.program as GeneratedProgram;
  const places = new Places(displayName);
  const code = new DecisionCode(program);
  const details = new Map<string, Pick<PageDecision, 'owner' | 'advice' | 'code'>>();
  const spans = [...program.compilation.units, ...findingsOf(link)].map(({ span }) => span);
  const { decisions, warnings } = dumpOf(link, displayName);
  for (const { decision, written, unit } of compiledDecisions(program)) {
    if (written.span.source.plain) continue;
    spans.push(written.span);
    const key = placeKey(places.of(written.span));
    if (details.has(key)) continue;
    details.set(key, { owner: unit.label, advice: adviceFor(decision, places), code: code.of(written, unit) });
  }
  return {
    title,
    counted: program.counts,
    modules: modulesOf(spans, displayName),
    warnings,
    decisions: decisions
      .filter((record) => details.has(placeKey(record)))
      .map((record) => ({ ...record, ...details.get(placeKey(record)) })),
    units: unitsOf(link, displayName).filter(({ name }) => !name.startsWith('$')),
    scripts: code.scripts,
  };
}

/**
 * The decisions of a freshly compiled program as one HTML file. A stylesheet's text reaches the page only as JSON,
 * where nothing can end its element, and the page's script shows it only through text nodes.
 */
export function decisionsAsHtml(link: Link, displayName: DisplayName, title: string): string {
  const data = JSON.stringify(pageData(link, displayName, title)).replace(/<(?=[!/]|script)/gi, '\\u003c');
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Decisions</title>
<link rel="icon" href="data:,">
<style>${STYLES}</style>
</head>
<body>
<noscript>This page needs JavaScript. With --dump-format text, xslt-run prints the same as text.</noscript>
<script type="application/json" id="data">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}
