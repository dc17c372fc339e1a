/** Keeps a live page up to date by fetching it again. The server draws everything, so this is all the code there is. */
export const SCRIPT = `
let shown;

function show(text) {
  const panes = () => [...document.querySelectorAll('.scroll')];
  const offsets = panes().map((pane) => [pane.scrollLeft, pane.scrollTop]);
  const focused = [...document.links].indexOf(document.activeElement);
  document.querySelector('main').replaceWith(new DOMParser().parseFromString(text, 'text/html').querySelector('main'));
  panes().forEach((pane, index) => pane.scrollTo(...(offsets[index] ?? [0, 0])));
  document.links[focused]?.focus({ preventScroll: true });
  shown = text;
}

/** A new page would lose the selection, or the click that is under way. */
const isInUse = () => !getSelection().isCollapsed || document.querySelector('main:active');

async function refresh() {
  if (!document.hidden) {
    const response = await fetch(location.href).catch(() => undefined);
    // The port may go to another application next, so the page stays as it is from here on.
    if (!response) return Object.assign(document.getElementById('state'), { className: 'badge', textContent: 'ended' });
    const text = await response.text();
    if (response.ok && text !== shown && !isInUse()) show(text);
  }
  setTimeout(refresh, 1000);
}

setTimeout(refresh, 1000);
`;

export const ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path fill="#e8590c" d="M12 0l3 9 9 3-9 3-3 9-3-9-9-3 9-3z"/></svg>';
