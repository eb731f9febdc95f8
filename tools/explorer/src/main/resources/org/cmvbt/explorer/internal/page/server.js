'use strict';

/** The calls to the server, which the sandbox and the challenges need. A reply is what was asked for, or {error, line}. */
const Server = (() => {
  const PATIENCE_MS = 60_000;

  async function post(path, body) {
    try {
      return await (await fetch(path, {method: 'POST', body, signal: AbortSignal.timeout(PATIENCE_MS)})).json();
    } catch {
      return {error: 'the explorer does not answer; is "./cmvbt explore" still running?', line: 0};
    }
  }

  const play = ({format = CONTENT.format, capacity, retention, fault, script}) =>
    post(fault ? `play/${encodeURIComponent(fault)}` : 'play', JSON.stringify({format, capacity, retention, script}));

  return {post, play};
})();
