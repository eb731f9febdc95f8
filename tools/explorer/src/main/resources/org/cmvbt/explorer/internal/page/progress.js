'use strict';

/** What the viewer has done, by name. It stays in this browser, and where that stores nothing it lasts until a reload. */
const Progress = (() => {
  const PREFIX = 'cmvbt-explorer ';
  const unstored = new Map();

  function get(...name) {
    const key = PREFIX + name.join(' ');
    try {
      return unstored.get(key) ?? localStorage.getItem(key);
    } catch {
      return null;
    }
  }

  function set(value, ...name) {
    const key = PREFIX + name.join(' ');
    try {
      localStorage.setItem(key, value);
    } catch {
      unstored.set(key, `${value}`);
    }
  }

  /** Forgets all but the colour scheme, which is no progress. */
  function clear() {
    const isProgress = key => key.startsWith(PREFIX) && key !== `${PREFIX}scheme`;
    unstored.clear();
    try {
      Object.keys(localStorage).filter(isProgress).forEach(key => localStorage.removeItem(key));
    } catch {
      // Nothing was stored.
    }
  }

  return {get, set, clear};
})();
