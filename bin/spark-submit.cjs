#!/usr/bin/env node
require('../dist/cli.cjs').runSparkSubmit(process.argv.slice(2));
