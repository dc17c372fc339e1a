#!/usr/bin/env node
require('../dist/cli.cjs').runSparkShell(process.argv.slice(2));
