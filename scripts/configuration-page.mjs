import { SETTING_GROUPS } from '../src/common/config/configuration.js';

const INTRODUCTION = `# Configuration

<!-- Generated from the definitions in src/common/config by \`npm run generate\`. -->

A setting that Spark has keeps its name and meaning. Firesteel's own start with \`firesteel.\`. Any other key may be set,
and serves only as a \`\${key}\` in [SQL](sql.md#values-from-outside).

\`\`\`js
import { SparkSession } from 'firesteel';

const spark = SparkSession.builder().config('spark.driver.memory', '2g').getOrCreate();
spark.conf.set('spark.sql.ansi.enabled', false);
await spark.sql('SET spark.sql.session.timeZone = UTC');
\`\`\`

[The commands](commands.md#settings) take \`--conf KEY=VALUE\` and read \`spark-defaults.conf\`. A query keeps the settings
under which it was analyzed. \`RESET key\` goes back to the value that the session started with. The threads,
the memory, \`spark.local.dir\`, the scheduler's mode, the web UI and \`spark.app.name\` are fixed when the session starts.
`;

function rowOf({ key, defaultText, expected, doc }) {
  const choices = expected.startsWith('one of') ? ` It is ${expected.replace('of , ', 'of ')}.` : '';
  return `| \`${key}\` | ${defaultText && `\`${defaultText}\``} | ${doc.replaceAll('|', '\\|')}${choices} |`;
}

export function configurationPage() {
  const sections = Object.entries(SETTING_GROUPS).map(([title, settings]) =>
    [
      `## ${title}`,
      '',
      '| Setting | Default | Meaning |',
      '| --- | --- | --- |',
      ...settings.map(rowOf).sort(),
      '',
    ].join('\n'),
  );
  return [INTRODUCTION, ...sections].join('\n');
}
