#!/usr/bin/env bash
# Tries the product as a new user would, outside the checkout: from the packed file, from the last commit by its git
# URL, and as the single executable with no node on the path. It needs the npm registry.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export XDG_CACHE_HOME=$work/cache
RUN_MODULE="import stylesheet from './catalogue.mjs'; import { readFileSync } from 'node:fs';
  process.stdout.write(stylesheet.transform(readFileSync('catalogue/input.xml')).bytes);"

# Runs every sample with the command in $1, and then what needs workers or a lazily loaded package.
check() {
  rm -rf "$work/samples" && cp -r "$project/samples" "$work/samples" && cd "$work/samples"
  make -s clean && make -s XSLT_RUN="$1"
  for expected in */expected/*; do diff -r "$expected" "out/${expected##*/}" -x '*.d'; done
  cp orders/input.xml copy.xml
  $1 orders/input.xml copy.xml orders/style.xsl --out-dir batch && cmp batch/copy.txt orders/expected/orders.csv
  printf '<a>%.0s' {1..10000} > deep.xml && printf '</a>%.0s' {1..10000} >> deep.xml
  $1 deep.xml configuration/style.xsl --serialize encoding=koi8-r -o deep.out
  $1 --from html catalogue/expected/catalogue.html configuration/style.xsl --to json --color | grep -q Middlemarch
  $1 --help | grep -q -- --depfile
  $1 --validate validation/order.xsd --validate validation/order.sch validation/order.xml
  if $1 --validate validation/order.xsd validation/faulty-order.xml 2> /dev/null; then exit 1; else [ $? = 12 ]; fi
  $1 --compile catalogue/style.xsl -o catalogue.mjs && [ -s catalogue.d.mts ]
  node --disallow-code-generation-from-strings --input-type=module -e "$RUN_MODULE" | cmp - catalogue/expected/catalogue.html
  echo "ok: $1"
}

cd "$project"
package=$work/$(npm pack --silent --pack-destination "$work")
npm install --silent --global --prefix "$work/packed" "$package"
check "$work/packed/bin/xslt-run"

mkdir "$work/program" && cd "$work/program"
npm install --silent --prefix . "$package"
cat > main.mts <<'END'
import { compile, type Result, XsltError } from 'xslt-run';
const result: Result = compile({ file: '../samples/orders/style.xsl' }).transform('<orders/>');
if (!result.text.startsWith('order,') || result instanceof XsltError) process.exit(1);
END
"$project/node_modules/.bin/tsc" --strict --module nodenext main.mts && node main.mjs
echo 'ok: the library'

npm install --silent --global --prefix "$work/cloned" "git+file://$project"
check "$work/cloned/bin/xslt-run"

cd "$project" && npm run --silent executable > /dev/null
check "env PATH=/nowhere $project/build/xslt-run"
grep -qF "Copyright Node.js contributors" "$project/build/LICENSES.txt"
