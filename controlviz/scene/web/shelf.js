// Drawings are kept in the tab's own storage as they are edited, even while the server is away. ui/kept.py reads them.

const SHELF_KEY = "controlviz.drawings.1";
const SHELF_SIZE = 5;

/**
 * An empty drawing is kept only while it is the latest, so that it pushes out no other.
 * @param {string} id
 * @param {any} snapshot
 * @param {string} current The id of the network that is open.
 */
export function shelve(id, snapshot, current) {
  const earlier = shelved().filter((entry) => entry?.[0] !== id && entry?.[1]?.nodes?.length);
  const drawings = [...earlier, [id, snapshot]].slice(-SHELF_SIZE - Number(!snapshot.nodes.length));
  try {
    sessionStorage.setItem(SHELF_KEY, JSON.stringify({ drawings, current }));
  } catch {
    // Storage is switched off or full. The session, and for a small drawing the URL, still hold it.
  }
}

/** @returns {any[]} */
function shelved() {
  try {
    return [...JSON.parse(sessionStorage.getItem(SHELF_KEY) ?? "").drawings];
  } catch {
    return [];
  }
}
