'use strict';

/** The three pages that are lists: the lessons with the viewer's progress, the challenges, and the glossary. */
const ContentsMode = (() => {
  const {html, put, byId} = Dom;
  const {own, lessons, challenges, glossary} = CONTENT.course, panel = byId('overview');

  const card = (href, label, done, title, summary, footer) => html('a', {class: Dom.classes({tile: true, done}), href},
    html('span', {class: 'number'}, label), html('h3', {}, title), html('p', {}, Prose.inline(summary, null)), html('small', {}, done && html('b', {}, '✓ Done · '), footer));

  function lessonCard(lesson) {
    const {seen, guessed, right} = LessonMode.tally(lesson), {length} = lesson.pages;
    return card(LessonMode.resume(lesson), LessonMode.label(lesson), seen === length, lesson.title, lesson.summary,
      `${seen > 0 ? `${seen} of ` : ''}${length} ${length === 1 ? 'page' : 'pages'}${guessed > 0 ? ` · ${right} of ${guessed} guesses right` : ''}`);
  }

  const tiles = cards => html('div', {class: 'tiles'}, cards);

  function forget() {
    if (!confirm('Forget all guesses, pages seen and challenges won?')) return;
    Progress.clear();
    location.reload();
  }

  /** The page or challenge that the viewer was at last, if this course has it. */
  function savedPlace() {
    const saved = Progress.get('place'), parameters = new URLSearchParams(saved?.slice(1));
    return (parameters.has('challenge') ? ChallengeMode : LessonMode).missing(parameters) ? null : saved;
  }

  const PAGES = {
    contents: () => [
      html('h1', {}, 'A course on MVCC'),
      html('p', {}, 'How a database lets readers and writers work at the same time, shown on a real tree. You need only know what a B+-tree is.'),
      html('div', {class: 'buttons'},
        html('a', {class: 'button primary', href: savedPlace() ?? LessonMode.address(LessonMode.lessons[0])},
          savedPlace() ? 'Continue' : 'Begin'),
        Progress.get('place') && Dom.button('Forget my progress', {id: 'forget'}, forget)),
      own.length > 0 && [html('h2', {}, 'From your lecturer'), tiles(own.map(lessonCard))],
      html('h2', {}, 'Lessons'), tiles(lessons.map(lessonCard))],
    challenges: () => [
      html('h1', {}, 'Challenges'),
      html('p', {}, Prose.inline('Each of these trees is the real code with one fault. You choose the **schedule**, and win when the judge, the program '
        + 'that checks the tree in its own tests, finds a wrong result. Then the same schedule runs on the right protocol.')),
      !CONTENT.live && html('p', {class: 'verdict'}, Prose.inline('The challenges run live, so they need `./cmvbt explore` on your own machine.')),
      tiles(challenges.map((challenge, i) => card(CONTENT.live && ChallengeMode.address(challenge), `${i + 1}`,
        ChallengeMode.isWon(challenge), challenge.title, challenge.goal, `After lesson ${challenge.after}`)))],
    glossary: origin => [
      Dom.button(`← Back to ${origin.title}`, {id: 'way-back'}, () => location.hash = origin.address()),
      html('h1', {}, 'Glossary'),
      html('dl', {}, [...glossary].sort((a, b) => a.word.localeCompare(b.word, 'en'))
        .map(({word, means}) => html('div', {}, html('dt', {}, word), html('dd', {}, means))))],
  };

  const pageOf = parameters => Object.keys(PAGES).find(name => parameters.has(name)) ?? (parameters.has('challenge') ? 'challenges' : null);

  function open(parameters, {missing, origin}) {
    const tab = missing ? 'contents' : pageOf(parameters);
    put(panel, missing && html('p', {class: 'warning', role: 'alert'}, `⚠ ${missing}`), PAGES[tab](origin));
    return {title: panel.querySelector('h1').textContent, tab};
  }

  return {panel, open, onKey() {}, pageOf, savedPlace};
})();
