#!/usr/bin/env node
require('../dist/launcher.js').command.main(process.argv[1], process.argv.slice(2));
