const RULE = '-'.repeat(43);

/** What Spark prints above each batch. */
export const batchHeading = (title: string): string => `${RULE}\n${title}\n${RULE}`;
