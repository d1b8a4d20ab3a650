// Keeps a page's state over a reload, or a visit to another page.
//
// A browser would put back the values of menus and sliders, but not tell the script. So these have
// `autocomplete="off"`, and the script puts back all or nothing.

/** @typedef {"sessionStorage" | "localStorage"} Store */

// A file that has been written anew starts afresh.
const storageKey = `puzzlesat ${document.getElementById("data")?.dataset.digest}`;

/** @type {(store: Store) => any} */
export function recall(store) {
  try {
    return JSON.parse(window[store].getItem(storageKey) ?? "null");
  } catch {
    // The user has forbidden storage.
    return null;
  }
}

/** @type {(store: Store, state: unknown) => void} */
export function remember(store, state) {
  try {
    window[store].setItem(storageKey, JSON.stringify(state));
  } catch {
    // The page works without.
  }
}
