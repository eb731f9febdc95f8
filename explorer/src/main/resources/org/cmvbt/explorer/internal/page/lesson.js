'use strict';

/** Turns the pages of a lesson. Their frames are in CONTENT, so this needs no server. */
const LessonMode = (() => {
  const {html, byId} = Dom;

  /** The viewer's predictions, by the page that asked. */
  const predictions = new Map();

  const lessons = CONTENT.lessons.map(({lesson, frames}) => ({
    title: lesson.title,
    pages: lesson.acts.flatMap((act, a) => act.pages.map((page, p) => ({...page, act, frame: frames[a][p]}))),
  }));

  let number = 1, index = 0;
  const pages = () => lessons[number - 1].pages;
  const address = (lesson, page = 1) => `#lesson=${lesson}&page=${page}`;
  const isLast = () => index === pages().length - 1;
  const mayGoOn = () => pages()[index].ask ? predictions.has(pages()[index]) : !isLast() || number < lessons.length || CONTENT.live;

  /** Text in which `this` is code. */
  const inline = words => words.split('`').map((part, i) => i % 2 ? html('code', {}, part) : part);

  function verdict(asking) {
    const guess = predictions.get(asking), {answer} = asking.ask;
    const right = guess === answer;
    const lead = guess === undefined ? 'The answer: ' : right ? '✓ Right: ' : '✗ Not quite. The answer: ';
    return html('p', {class: Dom.classes({verdict: true, right})}, html('b', {}, lead), inline(answer));
  }

  function question(page) {
    const choice = words => {
      const radio = html('input', {type: 'radio', name: 'prediction', checked: predictions.get(page) === words && ''});
      radio.addEventListener('change', () => {
        predictions.set(page, words);
        Dom.enable(byId('lesson-next'), true);
      });
      return html('label', {}, radio, html('span', {}, inline(words)));
    };
    return html('fieldset', {}, html('legend', {}, inline(page.ask.question)), page.ask.choices.map(choice));
  }

  function open(parameters) {
    const within = (name, most) => Math.min(most, Math.max(1, parseInt(parameters.get(name), 10) || 1));
    number = within('lesson', lessons.length);
    index = within('page', pages().length) - 1;
    const page = pages()[index], before = pages()[index - 1];
    const answering = byId('lesson-body').contains(document.activeElement);
    document.title = `${lessons[number - 1].title} · cMVBT explorer`;
    byId('lesson-place').textContent = `Lesson ${number} · page ${index + 1} of ${pages().length}`;
    byId('lesson-title').textContent = lessons[number - 1].title;
    byId('lesson-body').replaceChildren(...[
      before?.ask && verdict(before),
      ...page.say.trim().split(/\n\s*\n/).map(paragraph => html('p', {}, inline(paragraph))),
      page.ask && question(page),
    ].filter(Boolean));
    byId('lesson-next').textContent = page.ask ? 'Show answer' : !isLast() ? 'Next' : number < lessons.length ? 'Next lesson' : 'Finish';
    Dom.enable(byId('lesson-next'), mayGoOn());
    Dom.enable(byId('lesson-back'), index > 0);
    if (answering) byId('lesson-next').focus();
    byId('lesson-sandbox').hidden = !CONTENT.live || page.act.fault !== null;
    byId('lesson-sandbox').href = SandboxMode.address({...page.act, script: page.frame.script});
    Stage.show(page.frame, {version: page.version, selected: page.select, act: page.act});
    return number;
  }

  function next() {
    if (!mayGoOn()) {
      byId('lesson-body').querySelector('input')?.focus();
    } else if (!isLast()) {
      location.hash = address(number, index + 2);
    } else {
      location.hash = number < lessons.length ? address(number + 1) : SandboxMode.address();
    }
  }

  function back() {
    if (index > 0) location.hash = address(number, index);
  }

  /** Page Up and Page Down are what a presenter's remote sends. */
  function onKey(event) {
    const arrowsAreFree = !event.target.matches('input, svg');
    const choice = /^[1-9]$/.test(event.key) && byId('lesson-body').querySelectorAll('input')[event.key - 1];
    if (event.key === 'PageDown' || (event.key === 'ArrowRight' && arrowsAreFree)
        || (event.key === 'Enter' && event.target.matches('[type=radio]'))) {
      next();
    } else if (event.key === 'PageUp' || (event.key === 'ArrowLeft' && arrowsAreFree)) {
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

  return {open, onKey, address};
})();
