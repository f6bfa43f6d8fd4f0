#!/usr/bin/env node
require('../dist/cli.js').main(process.argv[1], process.argv.slice(2));
