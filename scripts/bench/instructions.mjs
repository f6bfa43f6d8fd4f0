// What `construct-growth.mjs` times besides plain calls: the content of the template for `/`, and other declarations.
const onEach = (body) => `<xsl:for-each select="$nodes">${body}</xsl:for-each>`;
const groups = (how) => `<xsl:for-each-group select="$nodes" ${how}>{count(current-group())}</xsl:for-each-group>`;
const matching = (pattern) => [
  '<xsl:apply-templates select="$nodes"/>',
  `<xsl:template match="${pattern}">.</xsl:template>`,
];
const builtIn = (action) => [
  '<xsl:apply-templates select="r" mode="m"/>',
  `<xsl:mode name="m" on-no-match="${action}"/>`,
];
const source = '<xsl:merge-source select="$nodes"><xsl:merge-key select="number()"/></xsl:merge-source>';
const named = (label, make, variants) => Object.fromEntries(variants.map((each) => [`${label}${each}`, make(each)]));

export const INSTRUCTIONS = {
  'xsl:accumulator': [
    onEach("{map:size(accumulator-before('a'))}"),
    `<xsl:mode use-accumulators="a"/><xsl:accumulator name="a" as="map(xs:string, xs:integer)" initial-value="map {}">
    <xsl:accumulator-rule match="x" select="map:put($value, string(@id), 1)"/></xsl:accumulator>`,
  ],
  'xsl:analyze-string': `<xsl:analyze-string select="$text" regex="x(\\d+)"><xsl:matching-substring>{regex-group(1), last()}
    </xsl:matching-substring><xsl:non-matching-substring>{.}</xsl:non-matching-substring></xsl:analyze-string>`,
  'xsl:attribute': onEach('<xsl:attribute name="{@id}" select="."/>'),
  'xsl:attribute in a new namespace': onEach('<e><xsl:attribute name="a" namespace="urn:{@id}" select="."/></e>'),
  'xsl:comment': "<xsl:comment select=\"translate($text, 'x,', '--')\"/>",
  'xsl:copy': onEach('<xsl:copy><xsl:copy-of select="@*"/></xsl:copy>'),
  'xsl:copy-of': '<xsl:copy-of select="r"/>',
  'xsl:copy-of attributes': '<xsl:copy-of select="r/wide/@*"/>',
  'xsl:document': onEach(
    '<xsl:variable name="v"><xsl:document><e>{.}</e></xsl:document></xsl:variable>{$v/e, base-uri($v)}',
  ),
  'xsl:element': onEach('<xsl:element name="{@id}" namespace="urn:{@ref}"/>'),
  'xsl:evaluate': onEach('<xsl:evaluate xpath="\'@id\'" context-item="."/>'),
  ...named('xsl:for-each-group ', groups, [
    'group-by="@group"',
    'group-by="number()"',
    'group-by="@group, @id" composite="yes"',
    'group-by="@id" collation="http://www.w3.org/2013/collation/UCA?strength=primary"',
    'group-adjacent="@group"',
    'group-starting-with="x[. mod 5 = 0]"',
    'group-ending-with="x[position() mod 5 = 0]"',
  ]),
  'xsl:fork': '<xsl:fork><xsl:sequence select="$numbers"/><xsl:sequence select="$nodes"/></xsl:fork>',
  'xsl:iterate': `<xsl:iterate select="$nodes"><xsl:param name="all" as="element()*" select="()"/><xsl:next-iteration>
    <xsl:with-param name="all" select="$all, ."/></xsl:next-iteration></xsl:iterate>`,
  'xsl:map': `<xsl:variable name="m" as="map(*)"><xsl:map>${onEach('<xsl:map-entry key="@id" select="."/>')}</xsl:map></xsl:variable>{map:size($m)}`,
  'xsl:merge': `<xsl:merge>${source}${source}<xsl:merge-action>{count(current-merge-group())}</xsl:merge-action></xsl:merge>`,
  'xsl:namespace': onEach('<xsl:namespace name="{@id}" select="@ref"/>'),
  ...named('xsl:number ', (how) => onEach(`<xsl:number ${how}/>`), [
    'level="multiple" count="*"',
    'level="any" count="x[@id]" from="r"',
    'level="any" count="x[. lt string($n)]"',
    'count="x[@group = current()/@group]"',
    'select="text()" level="any"',
    'format="w"',
  ]),
  'xsl:on-empty': `<e><xsl:on-non-empty>a</xsl:on-non-empty>${onEach('<e/>')}<xsl:on-empty>b</xsl:on-empty></e>`,
  'xsl:perform-sort': '<xsl:perform-sort select="$strings"><xsl:sort lang="en" order="descending"/></xsl:perform-sort>',
  'xsl:processing-instruction': '<xsl:processing-instruction name="p" select="replace($text, \'x\', \'?>\')"/>',
  'xsl:result-document': onEach(
    '<xsl:if test=". mod 10 = 0"><xsl:result-document href="{@id}">a</xsl:result-document></xsl:if>',
  ),
  'xsl:sort': onEach('<xsl:sort select="@group"/><xsl:sort select="." data-type="number"/>.'),
  'xsl:try': `<xsl:try>${onEach('<xsl:try>{1 idiv (xs:integer(.) mod 9)}<xsl:catch/></xsl:try>')}<xsl:catch/></xsl:try>`,
  'xsl:value-of': '<xsl:value-of select="$nodes/text(), $nodes"/>',
  'xsl:where-populated': `<xsl:where-populated><e>${onEach('<e/>')}</e></xsl:where-populated>`,
  ...named('on-no-match ', builtIn, ['text-only-copy', 'shallow-copy', 'deep-copy', 'shallow-skip']),
  ...named('match ', matching, [
    'x[2]',
    'x[position() mod 2 = 0]',
    'x[last() - 1]',
    'x[@id][last()]',
    'r//x',
    '(//x)[5]',
    '$nodes',
    "key('k', 'g1')",
    'x[not(following-sibling::x)]',
    'x[@id = /r/x[1]/@id]',
    'x except x[1]',
  ]),
};

/** A function that calls itself once for each record, with a value of a declared type that it changes each time. */
const carrying = ([type, start, step]) => [
  `{count(f:walk(${start}, $n))}`,
  `<xsl:function name="f:walk" as="${type}"><xsl:param name="all" as="${type}"/><xsl:param name="i" as="xs:integer"/>
    <xsl:sequence select="if ($i = 0) then $all else f:walk(${step}, $i - 1)"/></xsl:function>`,
];

const RECURSIONS = [
  ['element(x)*', '$nodes', '$all'],
  ['xs:integer*', '()', '($all, $i)'],
  ['xs:integer*', '()', '($i, $all)'],
  ['xs:double*', '()', '($all, $i)'],
  ['xs:string*', '$strings', 'tail($all)'],
  ['xs:string*', '$strings', 'remove($all, 1)'],
  ['xs:string*', '$strings', '$all[position() lt last()]'],
  ['xs:string*', '$strings', '$all[position() ne 1]'],
  ['xs:integer*', '1', '(subsequence($all, 1, count($all) - 1), $i, $i)'],
  ['xs:integer*', '()', 'insert-before($all, $n, $i)'],
  ['map(xs:integer, xs:string)', 'map {}', "map:put($all, $i, 'a')"],
  ['map(xs:integer, xs:string)', 'map {}', "map:merge(($all, map { $i : 'a' }))"],
  ['map(xs:string, xs:integer)', '$map', 'map:remove($all, $strings[$i])'],
  ['array(xs:integer)', '[]', 'array:append($all, $i)'],
  ['array(xs:integer)', '[]', 'array:join(($all, [$i]))'],
  ['array(xs:integer)', '$array', 'array:tail($all)'],
  ['array(xs:integer)', '$array', 'array:put($all, $i, 0)'],
  ['array(xs:integer)', '$array', 'array:remove($all, $i)'],
  ['xs:string', '$text', "substring-after($all, ',')"],
  ['xs:string', '$text', 'substring($all, 1, string-length($all) - 5)'],
  ['xs:string', "''", "concat($all, $i, '😀')"],
  ['xs:string', "''", "string-join(($all, 'word'), ' ')"],
];

/** Each is evaluated for every record, and should take no longer for there being more of them. */
const STEPS = [
  'substring($text, position() * 7, 2)',
  'substring($text, xs:integer(substring(@ref, 2)) * 7, 300)',
  'string-length($text) + position()',
  'starts-with($text, @id), ends-with($text, @id)',
  "matches($text, '^x' || position() mod 2)",
  'let $i := position() return ($nodes[$i], $nodes[last() - $i], subsequence($nodes, $i, 2))',
  'let $i := position() return $nodes[position() = ($i to $i + 2)]',
  'let $i := position() return $nodes[position() ge $i and position() lt $i + 2]',
  '$map(string(@id)), $array(position()), map:size($map)',
  '@ref = $strings',
  '@ref = $nodes/@id',
  'number() = $numbers',
  'index-of($strings, string(@ref))',
  '. intersect $nodes',
  '. except $nodes',
  'count(. | $nodes) = count($nodes)',
  'some $x in $nodes satisfies $x is .',
  '$nodes[@id = current()/@ref]',
  '$nodes[@id eq current()/@ref]',
  '../x[@id = current()/@ref]',
  'count(preceding-sibling::x), count(preceding::x)',
  'not(preceding::x[@group = current()/@group])',
  'preceding-sibling::*[1], following-sibling::*[2], preceding::x[1], following::x[1]',
  'preceding-sibling::none[1]',
  'following-sibling::none',
  'exists(following-sibling::x), exists(preceding::x)',
  '../wide',
  '../x[1], ../x[last()], (//x)[1]',
  'count(../x), count(//x)',
  "key('k', @group), id('i1'), generate-id()",
  "key('k', @group, ..)",
];

/** Each is evaluated once. */
const WHOLES = [
  '$nodes/..',
  '$nodes/following-sibling::x',
  '$nodes/preceding-sibling::x',
  '$nodes/following::x',
  '//d//d',
  '//d/ancestor::*',
  '//d/name(/*)',
  '//d/namespace::*',
  'r/wide/@* ! name()',
  '$nodes | reverse($nodes)',
  '$nodes except $nodes[. mod 2 = 0]',
  "$strings = $strings ! (. || '-')",
  '$nodes/@id = $nodes/@group',
  '$numbers = $numbers ! (-1 - .)',
  '$numbers > $numbers ! (. + $n)',
  '$nodes[not(@group = preceding-sibling::x/@group)]',
  '$nodes[not(@ref = $nodes/@id)]',
  'for $g in distinct-values($nodes/@group) return $nodes[@group = $g]',
  '$map?*, $array?*',
  'deep-equal(r, copy-of(r))',
  'deep-equal($map, map:merge(reverse($strings) ! map { . : 1 }))',
  'parse-xml(serialize(r))',
  'parse-xml-fragment(serialize($nodes))',
  "parse-json(serialize([$map, $array], map { 'method': 'json' }))",
  "xml-to-json(json-to-xml(serialize([$map, $array], map { 'method': 'json' })))",
  "serialize(r, map { 'method': 'html', 'indent': true() })",
  "serialize($text, map { 'method': 'adaptive' })",
  "tokenize($text, ',\\s*'), replace($text, '(\\d)', '$1.'), analyze-string($text, '\\d+')",
  "str:replace($text, $strings[position() mod 10 = 0], '-')",
  "contains($text, 'none', 'http://www.w3.org/2013/collation/UCA?strength=primary')",
];

export const IDIOMS = {
  ...Object.fromEntries(RECURSIONS.map((each) => [`recursion on ${each[2]} as ${each[0]}`, carrying(each)])),
  ...named('on each record: ', (select) => onEach(`{count((${select}))}`), STEPS),
  ...named('once: ', (select) => `{count((${select}))}`, WHOLES),
};
