#!/usr/bin/env node
const { command } = require('../dist/launcher.js');

// Every write has finished by then, and exiting at once spares a last garbage collection.
command.main(process.argv[1], process.argv.slice(2)).then(process.exit);
