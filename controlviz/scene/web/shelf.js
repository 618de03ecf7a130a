// Drawings are kept in the tab's own storage, so that they outlast a reload, which ends the Streamlit session.

const SHELF_KEY = "controlviz.drawings.1";
const SHELF_SIZE = 5;

/** @returns {{drawings: [string, unknown][], current: ?string}} */
export function readShelf() {
  try {
    return { drawings: [], current: null, ...JSON.parse(sessionStorage.getItem(SHELF_KEY) ?? "{}") };
  } catch {
    return { drawings: [], current: null };
  }
}

/**
 * @param {string} current The id of the network that is open.
 * @param {unknown} [snapshot] Its new state, if it was edited.
 */
export function writeShelf(current, snapshot) {
  let { drawings } = readShelf();
  if (snapshot) drawings = [...drawings.filter(([id]) => id !== current), [current, snapshot]];
  try {
    sessionStorage.setItem(SHELF_KEY, JSON.stringify({ drawings: drawings.slice(-SHELF_SIZE), current }));
  } catch {
    // Storage is switched off or full. The session, and for a small drawing the URL, still hold it.
  }
}
