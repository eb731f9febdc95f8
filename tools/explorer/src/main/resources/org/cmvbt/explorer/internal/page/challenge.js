'use strict';

/** A challenge: the viewer schedules the threads of a faulty tree, and the server's judge says whether that broke it. */
const ChallengeMode = (() => {
  const {html, put, byId, button} = Dom;
  const {challenges} = CONTENT.course, panel = byId('challenge'), enqueue = Server.queueFor(panel);
  const MOVE = /^[ABC] (to [a-z-]+|finish)$/;

  /** Far more rounds than the threads of a challenge need, once no one holds them. */
  const MOST_ROUNDS = 8;

  /** The schedule, how many of its moves are on show, and whether that is on the right tree. */
  let challenge = challenges[0], moves = [], shown = 0, onRightTree = false, frame = null;

  const busy = ({threads}) => threads.filter(thread => thread.operation !== null || thread.queued.length > 0);
  const isWon = of => Progress.get('won', of.fault) !== null;
  const hintsTaken = () => Number(Progress.get('hints', challenge.fault));
  const mayMove = role => !onRightTree && frame !== null && !frame.verdict && busy(frame).some(thread => thread.name === role);

  function address({fault}, schedule = []) {
    return `#${new URLSearchParams({challenge: fault, ...schedule.length > 0 && {moves: schedule.join(',')}})}`;
  }

  /** Plays moves after the setup. With `toTheEnd` it lets all threads finish. Once they have, the audit follows. */
  async function play(lines, fault, toTheEnd) {
    const played = [...lines];
    async function run() {
      const reply = await Server.play({...challenge, fault, script: [challenge.setup, ...played].join('\n')});
      if (reply.error) throw new Error(reply.error);
      return reply;
    }
    let last = await run();
    const resolved = last.script.split('\n').slice(challenge.setup.split('\n').length);
    for (let round = 0; toTheEnd && busy(last).length > 0 && round < MOST_ROUNDS; round++) {
      played.push(...busy(last).map(thread => `${thread.name} finish`));
      last = await run();
    }
    if (busy(last).length === 0 && challenge.audit) {
      played.push(...challenge.audit.split('\n'));
      last = await run();
    }
    const isOver = busy(last).length === 0 || last.verdict?.broken === 'crash';
    return {...last, resolved, notes: played.length > 0 ? last.notes.slice(-played.length) : [], verdict: isOver ? last.verdict : null};
  }

  /** Shows the first so many moves of a schedule, or else says what is wrong and changes nothing. */
  async function go(schedule, count, right = onRightTree) {
    try {
      const reply = await play(schedule.slice(0, count), right ? null : challenge.fault, right && count === schedule.length);
      const won = !right && challenge.wins.includes(reply.verdict?.broken);
      const control = won ? await play(reply.resolved, null, true) : null;
      if (panel.hidden) return;
      [frame, moves, shown, onRightTree] = [reply, [...reply.resolved, ...schedule.slice(count)], count, right];
      if (won) Progress.set(true, 'won', challenge.fault);
      if (!right) {
        Progress.set(reply.resolved.join(','), 'moves', challenge.fault);
        history.replaceState(null, '', address(challenge, reply.resolved));
      }
      byId('challenge-error').textContent = '';
      show(control);
    } catch (failure) {
      byId('challenge-error').textContent = `⚠ ${failure.message}`;
    }
  }

  const move = (role, how) => enqueue(() => mayMove(role) && go([...moves.slice(0, shown), `${role} ${how}`], shown + 1));
  const shift = by => enqueue(() => shown + by >= 0 && shown + by <= moves.length && go(moves, shown + by));

  function threadRow(role) {
    return html('div', {id: `thread-${role}`, class: 'role'}, Dom.badge(role), html('span', {class: 'command'}),
      ['Step', 'Finish'].map(how => button(how, {id: `${how.toLowerCase()}-thread-${role}`, 'aria-label': `${how} ${role}`},
        () => move(role, how.toLowerCase()))));
  }

  function showThread({name, operation, queued}) {
    const row = byId(`thread-${name}`);
    row.hidden = !challenge.setup.includes(`${name}:`);
    put(row.querySelector('.command'),
      operation ?? html('span', {class: 'quiet'}, 'done'), queued.map(next => html('span', {class: 'quiet'}, `then ${next}`)));
    row.querySelectorAll('button').forEach(control => Dom.enable(control, mayMove(name)));
  }

  function verdictBox(style, heading, {broken, explanation}, ...more) {
    return html('div', {class: `verdict ${style}`},
      html('p', {}, html('b', {}, heading)), html('p', {}, 'The judge: ', explanation, broken && [' ', html('code', {}, broken)]), more);
  }

  /** `control` is what the same schedule did on the right tree, if it won on the faulty one. */
  function outcome(control) {
    const {verdict} = frame, following = challenges[challenges.indexOf(challenge) + 1];
    const switchTree = (label, count, right) => button(label, {id: 'challenge-switch'}, () => enqueue(() => go(moves, count, right)));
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
    return [
      verdict && verdictBox('wrong', heading, verdict),
      challenge.hints.slice(0, hintsTaken()).map((hint, i) => html('p', {class: 'hint'}, html('b', {}, `Hint ${i + 1}: `), Prose.inline(hint)))];
  }

  function show(control) {
    const isSettled = onRightTree || control !== null;
    panel.classList.toggle('settled', isSettled);
    frame.threads.filter(thread => thread.name !== 'main').forEach(showThread);
    Dom.enable(byId('challenge-undo'), shown > 0);
    Dom.enable(byId('challenge-redo'), shown < moves.length);
    Dom.enable(byId('challenge-hint'), !isSettled && hintsTaken() < challenge.hints.length);
    put(byId('challenge-notes'), outcome(control));
    byId('challenge-notes').scrollTop = isSettled || frame.verdict ? 0 : byId('challenge-notes').scrollHeight;
    Stage.show(frame, {show: challenge.show, fault: onRightTree ? null : challenge.fault});
  }

  function open(parameters) {
    enqueue(() => {
      challenge = challenges.find(other => other.fault === parameters.get('challenge')) ?? challenges[0];
      frame = null;
      document.title = `${challenge.title} · cMVBT explorer`;
      byId('challenge-place').textContent = `Challenge ${challenges.indexOf(challenge) + 1} of ${challenges.length} · after lesson ${challenge.after}`;
      byId('challenge-title').textContent = challenge.title;
      put(byId('challenge-brief'),
        Prose.paragraphs(challenge.say),
        html('p', {class: 'quiet small'}, 'You decide who moves. Step takes one step, and Finish ends the call. When all are done, a judge checks every result.'));
      put(byId('challenge-goal'), html('b', {}, 'Your goal: '), Prose.inline(challenge.goal));
      const schedule = (parameters.get('moves') ?? Progress.get('moves', challenge.fault) ?? '').split(',').filter(line => MOVE.test(line));
      return go(schedule, schedule.length, false);
    });
  }

  function onKey(event) {
    if (/^[abc]$/i.test(event.key)) move(event.key.toUpperCase(), event.shiftKey ? 'finish' : 'step');
    if (event.key === 'ArrowLeft' && Dom.arrowsAreFree(event)) shift(-1);
    if (event.key === 'ArrowRight' && Dom.arrowsAreFree(event)) shift(1);
  }

  byId('challenge-threads').append(...['A', 'B', 'C'].map(threadRow));
  byId('challenge-undo').addEventListener('click', () => shift(-1));
  byId('challenge-redo').addEventListener('click', () => shift(1));
  byId('challenge-reset').addEventListener('click', () => enqueue(() => go([], 0, false)));
  byId('challenge-hint').addEventListener('click', ({target}) => {
    if (!frame || target.getAttribute('aria-disabled') === 'true') return;
    Progress.set(hintsTaken() + 1, 'hints', challenge.fault);
    show(null);
  });

  return {panel, open, onKey, address, isWon};
})();
