#!/usr/bin/env node
require('../dist/cli.cjs').runFiresteel(process.argv.slice(2));
