'use strict';

/**
 * Keeps the sessions of the sandbox, or those of the challenges. A session is one object with all the state of one piece
 * of work. Actions change only the session that they were given, and `render` draws the page from the session alone. So
 * a reply that comes late lands where it belongs, and a session that is left is whole when the viewer returns.
 *
 * Every session has a `frame`, which is null until the server has played it. An action that sets `before` to an earlier
 * state makes the browser's Back return to that.
 */
function Sessions({address, render}) {
  const kept = new Map();
  let current = null, hash = null, made = 0;

  function keep(state) {
    const session = {...state, id: `${performance.timeOrigin} ${made++}`, queue: Promise.resolve(), waiting: 0, before: null};
    kept.set(session.id, session);
    return session;
  }

  const isOnShow = session => session === current && location.hash === hash;

  /** Each entry of the browser's history names its session, whose address may have moved on when the viewer returns. */
  function writeEntry(how, session, url) {
    history[how]({session: session.id}, '', url);
    ({hash} = location);
  }

  function saveAddress(session) {
    if (!isOnShow(session) || !session.frame) return;
    const {before} = session, branches = before && address(before) !== address(session);
    session.before = null;
    if (branches) writeEntry('replaceState', keep(before), address(before));
    writeEntry(branches ? 'pushState' : 'replaceState', session, address(session));
  }

  function refresh(session) {
    if (!isOnShow(session)) return;
    Stage.setBusy(session.waiting > 0);
    saveAddress(session);
    render(session);
  }

  /** Runs an action on the session on show, after its earlier ones, so that fast clicks each build on the one before. */
  function act(action) {
    const session = current;
    session.waiting++;
    Stage.setBusy(true);
    session.queue = session.queue.then(() => action(session)).catch(reportError).finally(() => {
      session.waiting--;
      refresh(session);
    }).catch(reportError);
  }

  /** Returns to the session that the address stands for, or else begins one in the given state and has it loaded. */
  function open(state, load) {
    current = kept.get(history.state?.session)
      ?? [...kept.values(), current].findLast(other => other && address(other) === address(state))
      ?? keep(state);
    writeEntry('replaceState', current, location.hash);
    if (!current.frame && current.waiting === 0) act(load);
    refresh(current);
  }

  return {open, act, saveAddress, get current() { return current; }};
}
