'use strict';

/**
 * A challenge: the viewer schedules the threads of a faulty tree, and the server's judge says whether that broke it.
 *
 * A session has the `challenge`, the schedule's `moves`, how many of them are `shown`, whether that is `onRightTree`, the
 * `frame`, what the right tree made of a winning schedule as the `control`, and the last action's `error`.
 */
const ChallengeMode = (() => {
  const {html, put, byId, button} = Dom;
  const {challenges} = CONTENT.course, panel = byId('challenge');
  const THREADS = ['A', 'B', 'C'], MOVE = /^[ABC] (to [a-z-]+|finish)$/;

  /** Far more rounds than the threads of a challenge need, once no one holds them. */
  const MOST_ROUNDS = 8;

  const busy = ({threads}) => threads.filter(thread => thread.operation !== null || thread.queued.length > 0);
  const isWon = of => Progress.get('won', of.fault) !== null;
  const hintsTaken = of => Number(Progress.get('hints', of.fault));
  const mayMove = ({onRightTree, frame}, role) => !onRightTree && frame !== null && !frame.verdict && busy(frame).some(thread => thread.name === role);
  const named = parameters => challenges.find(other => other.fault === parameters.get('challenge'));
  const movesIn = list => list ? list.split(',') : [];

  function address({fault}, schedule = []) {
    return `#${new URLSearchParams({challenge: fault, ...schedule.length > 0 && {moves: schedule.join(',')}})}`;
  }

  const addressOf = ({challenge, moves, shown, onRightTree}) => address(challenge, onRightTree ? moves : moves.slice(0, shown));
  const sessions = Sessions({address: addressOf, render});

  async function run(challenge, lines, settings) {
    const reply = await Server.play({...challenge, ...settings, script: [challenge.setup, ...lines].join('\n')});
    if (reply.error) throw new Error(reply.error);
    return {...reply, resolved: reply.script.split('\n').slice(challenge.setup.split('\n').length)};
  }

  /** Plays moves after the setup. With `toTheEnd` it lets all threads finish. Once they have, the audit follows. */
  async function play(challenge, lines, fault, toTheEnd) {
    const played = [...lines];
    let last = await run(challenge, played, {fault});
    const {resolved} = last;
    for (let round = 0; toTheEnd && busy(last).length > 0 && round < MOST_ROUNDS; round++) {
      played.push(...busy(last).map(thread => `${thread.name} finish`));
      last = await run(challenge, played, {fault});
    }
    if (busy(last).length === 0 && challenge.audit) {
      played.push(...challenge.audit.split('\n'));
      last = await run(challenge, played, {fault});
    }
    const isOver = busy(last).length === 0 || last.verdict?.broken === 'crash';
    return {...last, resolved, notes: played.length > 0 ? last.notes.slice(-played.length) : [], verdict: isOver ? last.verdict : null};
  }

  /** Goes to the first so many moves of a schedule. If the server fails, it throws and changes nothing. */
  async function go(session, schedule, shown, onRightTree = session.onRightTree) {
    const {challenge} = session;
    const frame = await play(challenge, schedule.slice(0, shown), onRightTree ? null : challenge.fault, onRightTree && shown === schedule.length);
    const won = !onRightTree && challenge.wins.includes(frame.verdict?.broken);
    const control = won ? await play(challenge, frame.resolved, null, true) : null;
    Object.assign(session, {frame, control, shown, onRightTree, error: null, moves: [...frame.resolved, ...schedule.slice(shown)]});
    if (won) Progress.set(true, 'won', challenge.fault);
    if (!onRightTree) Progress.set(frame.resolved.join(','), 'moves', challenge.fault);
  }

  /** Stored moves name no format. Only `read-root` differs in format 1, whose rewriting leaves today's moves alone. */
  async function load(session) {
    let {moves} = session;
    if (moves.some(line => line.endsWith('read-root'))) {
      moves = (await run(session.challenge, moves, {format: 1})).resolved.filter(line => MOVE.test(line));
    }
    await go(session, moves, moves.length);
  }

  const reported = action => async session => {
    try {
      await action(session);
    } catch (failure) {
      session.error = failure.message;
    }
  };

  const act = action => sessions.act(reported(action));
  const move = (role, how) => act(it => mayMove(it, role) && go(it, [...it.moves.slice(0, it.shown), `${role} ${how}`], it.shown + 1));
  const mayShift = ({frame, moves, shown}, by) => frame !== null && shown + by >= 0 && shown + by <= moves.length;
  const shift = by => act(it => mayShift(it, by) && go(it, it.moves, it.shown + by));

  function threadRow(role) {
    return html('div', {id: `thread-${role}`, class: 'role'}, Dom.badge(role), html('span', {class: 'command'}),
      ['Step', 'Finish'].map(how => button(how, {id: `${how.toLowerCase()}-thread-${role}`, 'aria-label': `${how} ${role}`},
        () => move(role, how.toLowerCase()))));
  }

  function showThread(session, role) {
    const row = byId(`thread-${role}`), thread = session.frame?.threads.find(other => other.name === role);
    row.hidden = !session.challenge.setup.includes(`${role}:`);
    put(row.querySelector('.command'), thread && [thread.operation ?? Dom.quiet('done'), thread.queued.map(next => Dom.quiet(`then ${next}`))]);
    row.querySelectorAll('button').forEach(control => Dom.enable(control, mayMove(session, role)));
  }

  function verdictBox(style, heading, {promise, explanation}, ...more) {
    return html('div', {class: `verdict ${style}`},
      html('p', {}, html('b', {}, heading)),
      html('p', {}, 'The judge: ', explanation),
      promise && html('p', {class: 'promise'}, 'The promise was: ', Prose.linked(promise)), more);
  }

  function outcome({challenge, frame: {verdict}, control, moves, shown, onRightTree}) {
    const following = challenges[challenges.indexOf(challenge) + 1];
    const switchTree = (label, count, right) => button(label, {id: 'challenge-switch'}, () => act(it => go(it, moves, count, right)));
    const onward = html('a', {href: following ? address(following) : '#challenges'}, following ? 'Next challenge' : 'All challenges');
    const moral = html('p', {}, Prose.inline(challenge.moral));
    if (onRightTree) {
      return [
        verdict ? verdictBox('', 'Your schedule on the right protocol', verdict, moral)
          : html('p', {class: 'verdict'}, `Your schedule on the right protocol, after ${shown} of its ${moves.length} moves. Forward takes the next.`),
        html('div', {class: 'buttons'}, switchTree('Back to the faulty tree', moves.length, false), onward)];
    }
    if (control) {
      return [
        verdictBox('right', '✓ You broke it.', verdict),
        verdictBox('control', 'The same schedule on the right protocol', control.verdict, moral),
        html('div', {class: 'buttons'}, switchTree('Watch that step by step', 0, true), onward)];
    }
    const heading = verdict?.broken ? 'That breaks a promise, but not the one in the goal.' : 'The tree survived. Step back, or start again.';
    return verdict && verdictBox('wrong', heading, verdict);
  }

  function showHints({challenge}) {
    const taken = hintsTaken(challenge);
    put(byId('hints'), challenge.hints.slice(0, taken).map((hint, i) => html('p', {class: 'hint'}, html('b', {}, `Hint ${i + 1}: `), Prose.inline(hint))));
    byId('challenge-hint').textContent = taken === 0 ? 'Give me a hint' : taken + 1 < challenge.hints.length ? 'Another hint' : 'Show a solution';
    byId('challenge-hint').hidden = taken >= challenge.hints.length;
  }

  function render(session) {
    const {challenge, frame, control, onRightTree, error, waiting} = session;
    byId('challenge-place').textContent = `Challenge ${challenges.indexOf(challenge) + 1} of ${challenges.length} · after lesson ${challenge.after}`;
    byId('challenge-title').textContent = challenge.title;
    put(byId('challenge-brief'),
      Prose.paragraphs(challenge.say),
      html('p', {class: 'quiet small'}, 'You decide who moves. Step takes one step, and Finish ends the call. When all are done, a judge checks every result.'));
    put(byId('challenge-goal'), html('b', {}, 'Your goal: '), Prose.inline(challenge.goal));
    panel.classList.toggle('settled', onRightTree || control !== null);
    THREADS.forEach(role => showThread(session, role));
    Dom.enable(byId('challenge-undo'), mayShift(session, -1));
    Dom.enable(byId('challenge-redo'), mayShift(session, 1));
    put(byId('challenge-error'), error && [`⚠ ${error} `, !frame && button('Try again', {id: 'challenge-retry', class: 'small'}, () => act(load))]);
    put(byId('challenge-outcome'), frame && outcome(session));
    showHints(session);
    byId('challenge-notes').scrollTop = onRightTree || frame?.verdict ? 0 : byId('challenge-notes').scrollHeight;
    if (frame) Stage.show(frame, {show: challenge.show, fault: onRightTree ? null : challenge.fault}); else Stage.clear(waiting > 0);
  }

  function missing(parameters) {
    if (!CONTENT.live || !named(parameters)) return `There is no challenge “${parameters.get('challenge')}” here.`;
    const damaged = movesIn(parameters.get('moves')).find(line => !MOVE.test(line));
    return damaged === undefined ? null : `That link is damaged: “${damaged}” is not a move.`;
  }

  function open(parameters) {
    const challenge = named(parameters), moves = movesIn(parameters.get('moves') ?? Progress.get('moves', challenge.fault));
    Progress.set(address(challenge), 'place');
    sessions.open({challenge, moves, shown: moves.length, onRightTree: false, frame: null, control: null, error: null}, reported(load));
    return {title: challenge.title, tab: 'challenges'};
  }

  function onKey(event) {
    if (/^[abc]$/i.test(event.key)) move(event.key.toUpperCase(), event.shiftKey ? 'finish' : 'step');
    if (event.key === 'ArrowLeft' && Dom.arrowsAreFree(event)) shift(-1);
    if (event.key === 'ArrowRight' && Dom.arrowsAreFree(event)) shift(1);
  }

  byId('challenge-threads').append(...THREADS.map(threadRow));
  byId('challenge-undo').addEventListener('click', () => shift(-1));
  byId('challenge-redo').addEventListener('click', () => shift(1));
  byId('challenge-reset').addEventListener('click', () => act(it => go(it, [], 0, false)));
  byId('challenge-hint').addEventListener('click', () => {
    const {challenge} = sessions.current;
    Progress.set(hintsTaken(challenge) + 1, 'hints', challenge.fault);
    showHints(sessions.current);
    byId('challenge-hints').scrollIntoView({block: 'nearest'});
  });

  return {panel, missing, open, onKey, address, here: () => addressOf(sessions.current), isWon};
})();
