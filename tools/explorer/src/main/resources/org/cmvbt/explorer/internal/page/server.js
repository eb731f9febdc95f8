'use strict';

/** The calls to the server, which the sandbox and the challenges need. A reply is what was asked for, or {error, line}. */
const Server = (() => {
  async function post(path, body) {
    try {
      return await (await fetch(path, {method: 'POST', body})).json();
    } catch {
      return {error: 'the explorer does not answer; is "./cmvbt explore" still running?', line: 0};
    }
  }

  const play = ({format = CONTENT.format, capacity, retention, fault, script}) =>
    post(fault ? `play/${encodeURIComponent(fault)}` : 'play', JSON.stringify({format, capacity, retention, script}));

  /** Returns a function that runs a panel's actions one after the other, so that fast clicks each build on the one before. */
  function queueFor(panel) {
    let queue = Promise.resolve(), waiting = 0;
    return action => {
      waiting++;
      panel.setAttribute('aria-busy', true);
      queue = queue.then(action).catch(reportError).finally(() => panel.setAttribute('aria-busy', --waiting > 0));
    };
  }

  return {post, play, queueFor};
})();
