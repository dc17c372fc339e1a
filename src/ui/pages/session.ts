import type { CachedData } from '../../rdd/block-store.js';
import type { Application } from '../application.js';
import type { ShownSetting } from '../events.js';
import { html } from '../html.js';
import type { View } from './layout.js';
import { type Column, section, sizeText, table } from './parts.js';

export function storagePage({ cached }: Application): View {
  const body = table<CachedData>(
    cached,
    [
      ['Name', ({ name }) => name, 'wide'],
      ['Kept in', ({ storage }) => (storage === 'both' ? 'memory and disk' : storage)],
      [
        'Partitions',
        ({ partitions, partitionCount }) =>
          html`<progress value="${partitions}" max="${partitionCount}"></progress> ${partitions}/${partitionCount}`,
      ],
      ['In memory', ({ memoryBytes }) => sizeText(memoryBytes), 'number'],
      ['On disk', ({ diskBytes }) => sizeText(diskBytes), 'number'],
    ],
    'Nothing is cached. A cached table, DataFrame or RDD shows here once a job has computed it.',
  );
  return { title: 'Storage', body };
}

export function settingsPage({ settings }: Application): View {
  const columns: Column<ShownSetting>[] = [
    ['Key', ({ key }) => html`<span class="code">${key}</span>`],
    ['Value', ({ value }) => html`<span class="code">${value}</span>`, 'wrap'],
  ];
  const body = [
    section(
      'Set',
      table(
        settings.filter(({ isDefault }) => !isDefault),
        columns,
      ),
    ),
    section(
      'Defaults',
      table(
        settings.filter(({ isDefault }) => isDefault),
        columns,
      ),
    ),
  ];
  return { title: 'Settings', body };
}
