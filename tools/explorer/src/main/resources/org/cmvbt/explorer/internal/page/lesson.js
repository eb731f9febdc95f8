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
  
  /** Once the answer has been on show, the guess stays as it was then. One that was left out is stored as empty. */
  const isSettled = i => isSeen(lesson, i + 1) && (guessAt(lesson, i) !== undefined || Progress.get('guess', lesson.id, i) === '');
  const awaitsGuess = () => lesson.pages[index].ask !== null && guessAt(lesson, index) === undefined && !isSettled(index);

  /** The furthest page that has been seen of a lesson, or after its last page the first that was skipped. */
  function resume(of) {
    const seen = of.pages.map((_, i) => isSeen(of, i));
    return address(of, 1 + Math.max(0, seen.at(-1) ? seen.indexOf(false) : seen.lastIndexOf(true)));
  }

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
        if (!isSettled(index)) Progress.set(words, 'guess', lesson.id, index);
        showButtons();
      });
      return html('label', {}, radio, html('span', {}, Prose.inline(words, null)));
    };
    return html('fieldset', {}, html('legend', {}, Prose.inline(ask.question, seen)), ask.choices.map(choice),
      isSettled(index) && html('p', {class: 'quiet small'}, 'You have seen the answer, so a new guess does not count.'));
  }

  function showButtons() {
    const onward = following() ? 'Next lesson' : CONTENT.live ? 'To the challenges' : 'Finish';
    byId('lesson-next').textContent = awaitsGuess() ? 'Choose an answer' : lesson.pages[index].ask ? 'Show answer' : isLast() ? onward : 'Next';
    byId('lesson-next').classList.toggle('primary', !awaitsGuess());
    Dom.enable(byId('lesson-back'), index > 0);
  }

  const named = parameters => parameters.size === 0 ? lessons[0] : lessons.find(other => other.id === parameters.get('lesson'));
  const pageIn = parameters => Number(parameters.get('page') ?? 1) - 1;

  function missing(parameters) {
    const wanted = named(parameters);
    if (!wanted) return parameters.has('lesson') ? `There is no lesson “${parameters.get('lesson')}” here.` : 'There is no such page here.';
    return wanted.pages[pageIn(parameters)] ? null : `Lesson ${label(wanted)} has no page “${parameters.get('page')}”.`;
  }

  function open(parameters) {
    [lesson, index] = [named(parameters), pageIn(parameters)];
    const page = lesson.pages[index], asked = lesson.pages[index - 1]?.ask, body = byId('lesson-body'), seen = new Set();
    const answering = body.contains(document.activeElement);
    if (asked && guessAt(lesson, index - 1) === undefined) Progress.set('', 'guess', lesson.id, index - 1);
    Progress.set(true, 'seen', lesson.id, index);
    Progress.set(address(lesson, index + 1), 'place');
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
    Stage.show(page.frame, {...page, ...page.act, selected: page.select, mentioned: mentionedNodes(page)});
    return {title: lesson.title, lesson};
  }

  const mentionedNodes = ({say, ask}) => [...`${say} ${ask?.question}`.matchAll(/\bN(\d+)\b/g)].map(match => Number(match[1]));

  function turn() {
    location.hash = !isLast() ? address(lesson, index + 2) : following() ? address(following()) : CONTENT.live ? '#challenges' : '#contents';
  }

  function next() {
    if (!awaitsGuess()) return turn();
    const choices = byId('lesson-body').querySelector('fieldset');
    choices.querySelector('input').focus({preventScroll: true});
    // On a phone the buttons cover the foot of the screen.
    choices.style.scrollMarginBottom = `${Canvas.narrow.matches ? byId('lesson-next').parentElement.offsetHeight + 8 : 0}px`;
    choices.scrollIntoView({block: 'nearest'});
    choices.animate({boxShadow: ['0 0 0 .2rem inset', '0 0 0 0 inset']}, 600);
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

  return {panel: byId('lesson'), missing, open, onKey, address, resume, lessons, label, tally};
})();
