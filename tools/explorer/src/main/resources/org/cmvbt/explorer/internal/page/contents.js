'use strict';

/** The three pages that are lists: the lessons with the viewer's progress, the challenges, and the glossary. */
const ContentsMode = (() => {
  const {html, put, byId} = Dom;
  const {own, lessons, challenges, glossary} = CONTENT.course, panel = byId('overview');

  const card = (href, label, done, title, summary, footer) => html('a', {class: Dom.classes({tile: true, done}), href},
    html('span', {class: 'number'}, label), html('h3', {}, title), html('p', {}, Prose.inline(summary, null)), html('small', {}, done && html('b', {}, '✓ Done · '), footer));

  function lessonCard(lesson) {
    const {seen, guessed, right} = LessonMode.tally(lesson), {length} = lesson.pages;
    return card(LessonMode.address(lesson), LessonMode.label(lesson), seen === length, lesson.title, lesson.summary,
      `${seen > 0 ? `${seen} of ` : ''}${length} ${length === 1 ? 'page' : 'pages'}${guessed > 0 ? ` · ${right} of ${guessed} guesses right` : ''}`);
  }

  const tiles = cards => html('div', {class: 'tiles'}, cards);

  function forget() {
    if (!confirm('Forget all guesses, pages seen and challenges won?')) return;
    Progress.clear();
    location.reload();
  }

  const PAGES = {
    contents: () => [
      html('h1', {}, 'A course on MVCC'),
      html('p', {}, 'How a database lets readers and writers work at the same time, shown on a real tree. You need only know what a B+-tree is.'),
      html('div', {class: 'buttons'},
        html('a', {class: 'button primary', href: Progress.get('place') ?? LessonMode.address(LessonMode.lessons[0])},
          Progress.get('place') ? 'Continue' : 'Begin'),
        Progress.get('place') && Dom.button('Forget my progress', {}, forget)),
      own.length > 0 && [html('h2', {}, 'From your lecturer'), tiles(own.map(lessonCard))],
      html('h2', {}, 'Lessons'), tiles(lessons.map(lessonCard))],
    challenges: () => [
      html('h1', {}, 'Challenges'),
      html('p', {}, Prose.inline('Each of these trees is the real code with one fault. You choose the **schedule**, and win when the judge, the program '
        + 'that checks the tree in its own tests, finds a wrong result. Then the same schedule runs on the right protocol.')),
      !CONTENT.live && html('p', {class: 'verdict'}, Prose.inline('The challenges run live, so they need `./cmvbt explore` on your own machine.')),
      tiles(challenges.map((challenge, i) => card(CONTENT.live && ChallengeMode.address(challenge), `${i + 1}`,
        ChallengeMode.isWon(challenge), challenge.title, challenge.goal, `After lesson ${challenge.after}`)))],
    glossary: () => [
      html('h1', {}, 'Glossary'),
      html('dl', {}, [...glossary].sort((a, b) => a.word.localeCompare(b.word, 'en'))
        .map(({word, means}) => html('div', {}, html('dt', {}, word), html('dd', {}, means))))],
  };

  const pageOf = parameters => Object.keys(PAGES).find(name => parameters.has(name)) ?? (parameters.has('challenge') ? 'challenges' : null);

  function open(parameters) {
    put(panel, PAGES[pageOf(parameters)]());
    document.title = `${panel.querySelector('h1').textContent} · cMVBT explorer`;
  }

  return {panel, open, onKey() {}, pageOf};
})();
