import { fileURLToPath } from 'node:url';

export const VISITS = fileURLToPath(new URL('visits.txt', import.meta.url));

const ids = (field) => (field === 'null' ? [] : field.split(',').map(Number));

/** A line is `session_page_time_search_clicked_ordered_paid`. One of the last four is not `null`, and the last three list categories. */
export function parseVisit(line) {
  const [session, page, time, , ...categories] = line.split('_');
  const [clicked, ordered, paid] = categories.map(ids);
  return { session, page: Number(page), time, clicked, ordered, paid };
}
