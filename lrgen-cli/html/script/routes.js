// Links such as `#state-6` name things that are drawn only when asked for. Going through the
// address keeps the browser's history, bookmarks and keyboard handling.

/** @type {Map<string, {owner: string, show: (...numbers: number[]) => void}>} */
const routes = new Map();

/**
 * Makes `#kind-1-2` call `show(1, 2)` and move to the section `owner`.
 * @param {string} kind
 * @param {string} owner
 * @param {(...numbers: number[]) => void} show
 */
export function route(kind, owner, show) {
  routes.set(kind, { owner, show });
}

function followAddress() {
  const [kind, ...numbers] = location.hash.slice(1).split("-");
  const found = numbers.every((text) => /^\d+$/.test(text)) && routes.get(kind);
  if (found && numbers.length > 0) found.show(...numbers.map(Number));
  const owner = document.getElementById(found ? found.owner : kind);
  owner?.scrollIntoView();
  owner?.focus({ preventScroll: true });
}

export function startRouting() {
  addEventListener("hashchange", followAddress);
  // A link to the present address changes nothing, but the reader may have scrolled away.
  addEventListener("click", ({ target }) => {
    const link = target instanceof Element ? target.closest("a") : null;
    if (link?.getAttribute("href") === location.hash) followAddress();
  });
  followAddress();
}
