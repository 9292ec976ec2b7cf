// What the console keeps in the browser. One that blocks sites' data throws at any mention of its storage.

/** @typedef {"sessionStorage" | "localStorage"} Place the first is the tab's own, and the second outlasts it */

/**
 * @param {Place} place
 * @param {string} key
 * @returns {string} empty if there is none
 */
export function recall(place, key) {
  try {
    return window[place].getItem(key) ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {Place} place
 * @param {string} key
 * @param {string} text empty to forget it
 * @returns {boolean} false if there is no room for it
 */
export function remember(place, key, text) {
  try {
    if (text) window[place].setItem(key, text);
    else window[place].removeItem(key);
    return true;
  } catch {
    return false;
  }
}
