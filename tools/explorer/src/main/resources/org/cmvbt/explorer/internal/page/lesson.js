'use strict';

/** Turns the pages of a lesson. Their frames are in CONTENT, so this needs no server. */
const LessonMode = (() => {
  const {html, put, byId} = Dom;
  const {own, lessons: shipped} = CONTENT.course;
  const lessons = [...own, ...shipped];
  const DATED = '⚠ This lesson was written when a snapshot could lag or wait. Now it overtakes, as lesson 5 shows. '
    + 'Where the text or an answer disagrees with the log or the pictures, trust those.';

  let lesson = lessons[0], index = 0;
  const address = ({id}, page = 1) => `#lesson=${encodeURIComponent(id)}&page=${page}`;
  const isLast = () => index === lesson.pages.length - 1;
  const following = () => lessons[lessons.indexOf(lesson) + 1];

  /** The shipped lessons go by their numbers, and a lecturer's by letters. */
  const label = of => !own.includes(of) ? of.id : own.length <= 26 ? String.fromCharCode(65 + own.indexOf(of)) : `A${own.indexOf(of) + 1}`;

  /** The viewer's guess at a page's question, unless the choices have changed since. */
  const guessAt = (of, i) => of.pages[i].ask.choices.find(choice => choice === Progress.get('guess', of.id, i));
  const isSeen = (of, i) => Progress.get('seen', of.id, i) !== null;
  const awaitsGuess = () => lesson.pages[index].ask !== null && guessAt(lesson, index) === undefined;

  /** How many pages have been seen, and how many questions guessed and guessed right. */
  function tally(of) {
    const guesses = of.pages.flatMap((page, i) => page.ask && guessAt(of, i) !== undefined ? [guessAt(of, i) === page.ask.answer] : []);
    return {seen: of.pages.filter((_, i) => isSeen(of, i)).length, guessed: guesses.length, right: guesses.filter(Boolean).length};
  }

  function answer({question, answer: right}, guess) {
    const line = (lead, words) => html('p', {}, html('b', {}, lead), Prose.inline(words, null));
    return html('div', {class: Dom.classes({verdict: true, right: guess === right, wrong: guess !== undefined && guess !== right})},
      html('p', {class: 'asked'}, Prose.inline(question, null)),
      guess !== undefined && line(guess === right ? '✓ You were right: ' : '✗ You said: ', guess),
      guess !== right && line('The answer: ', right));
  }

  function question(ask, seen) {
    const choice = words => {
      const radio = html('input', {type: 'radio', name: 'guess', checked: guessAt(lesson, index) === words && ''});
      radio.addEventListener('change', () => {
        Progress.set(words, 'guess', lesson.id, index);
        showButtons();
      });
      return html('label', {}, radio, html('span', {}, Prose.inline(words, null)));
    };
    return html('fieldset', {}, html('legend', {}, Prose.inline(ask.question, seen)), ask.choices.map(choice));
  }

  function showButtons() {
    const onward = following() ? 'Next lesson' : CONTENT.live ? 'To the challenges' : 'Finish';
    byId('lesson-next').textContent = awaitsGuess() ? 'Choose an answer' : lesson.pages[index].ask ? 'Show answer' : isLast() ? onward : 'Next';
    Dom.enable(byId('lesson-next'), !awaitsGuess());
    Dom.enable(byId('lesson-back'), index > 0);
  }

  function open(parameters) {
    lesson = lessons.find(other => other.id === parameters.get('lesson')) ?? lessons[0];
    index = Math.min(lesson.pages.length, Math.max(1, parseInt(parameters.get('page'), 10) || 1)) - 1;
    const page = lesson.pages[index], asked = lesson.pages[index - 1]?.ask, body = byId('lesson-body'), seen = new Set();
    const answering = body.contains(document.activeElement);
    Progress.set(true, 'seen', lesson.id, index);
    Progress.set(address(lesson, index + 1), 'place');
    document.title = `${lesson.title} · cMVBT explorer`;
    byId('lesson-place').textContent = `Lesson ${label(lesson)} · page ${index + 1} of ${lesson.pages.length}`;
    put(byId('lesson-pages'), lesson.pages.map((_, i) => html('a', {
      href: address(lesson, i + 1), class: isSeen(lesson, i) && 'seen', tabindex: -1,
      'aria-label': `Page ${i + 1}`, 'aria-current': i === index && 'page'})));
    byId('lesson-title').textContent = lesson.title;
    put(body, lesson.dated && html('p', {class: 'warning'}, DATED),
      asked && answer(asked, guessAt(lesson, index - 1)), Prose.paragraphs(page.say, seen), page.ask && question(page.ask, seen));
    body.scrollTop = 0;
    showButtons();
    if (answering) byId('lesson-next').focus({preventScroll: true});
    byId('lesson-sandbox').hidden = !CONTENT.live || lesson === shipped[0] || page.show.length === 0;
    byId('lesson-sandbox').href = SandboxMode.address({...page.act, script: page.frame.script});
    Stage.show(page.frame, {...page, ...page.act, selected: page.select});
    return lesson;
  }

  function turn() {
    location.hash = !isLast() ? address(lesson, index + 2) : following() ? address(following()) : CONTENT.live ? '#challenges' : '#contents';
  }

  function next() {
    if (awaitsGuess()) byId('lesson-body').querySelector('input').focus(); else turn();
  }

  function back() {
    if (index > 0) location.hash = address(lesson, index);
  }

  /** Page Up and Page Down are what a presenter's remote sends. It cannot guess, so it passes a question. */
  function onKey(event) {
    const choice = /^[1-9]$/.test(event.key) && byId('lesson-body').querySelectorAll('input')[event.key - 1];
    if (event.key === 'PageDown') {
      turn();
    } else if ((event.key === 'ArrowRight' && Dom.arrowsAreFree(event)) || (event.key === 'Enter' && event.target.matches('[type=radio]'))) {
      next();
    } else if (event.key === 'PageUp' || (event.key === 'ArrowLeft' && Dom.arrowsAreFree(event))) {
      back();
    } else if (choice) {
      choice.click();
    } else {
      return;
    }
    event.preventDefault();
  }

  byId('lesson-next').addEventListener('click', next);
  byId('lesson-back').addEventListener('click', back);

  return {panel: byId('lesson'), open, onKey, address, lessons, label, tally};
})();
