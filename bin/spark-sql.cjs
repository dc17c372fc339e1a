#!/usr/bin/env node
require('../dist/cli.cjs').runSparkSql(process.argv.slice(2));
