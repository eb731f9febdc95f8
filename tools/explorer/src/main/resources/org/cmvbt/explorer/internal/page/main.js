'use strict';

/** Shows whatever the address names: a page of a lesson, a challenge, a scene or a list. */
(() => {
  const {html, byId} = Dom;
  const root = document.documentElement;
  const tabs = new Map(LessonMode.lessons.map(lesson => [lesson, html('a', {title: lesson.title}, LessonMode.label(lesson))]));
  let mode = LessonMode;

  /** Where the glossary leads back to. */
  let origin = {title: 'the contents', address: () => '#contents'};

  function modeFor(parameters) {
    if (parameters.has('script') || parameters.has('format')) return SandboxMode;
    if (CONTENT.live && parameters.has('challenge')) return ChallengeMode;
    return ContentsMode.pageOf(parameters) ? ContentsMode : LessonMode;
  }

  /** A mode says what is `missing` if it cannot open an address. Opening it returns a title, and a tab or a lesson. */
  function route() {
    if (location.hash === '' && ContentsMode.savedPlace()) history.replaceState(null, '', ContentsMode.savedPlace());
    const {hash} = location, parameters = new URLSearchParams(hash.slice(1));
    const missing = modeFor(parameters).missing?.(parameters);
    mode = missing ? ContentsMode : modeFor(parameters);
    for (const other of [LessonMode, ChallengeMode, SandboxMode, ContentsMode]) other.panel.hidden = other !== mode;
    document.querySelector('main').hidden = mode === ContentsMode;
    Stage.reset();
    const {title, tab, lesson} = mode.open(parameters, {missing, origin});
    if (tab !== 'glossary') origin = {title: `“${title}”`, address: mode.here ?? (() => hash)};
    document.title = `${title} · cMVBT explorer`;
    document.querySelector('header [aria-current]')?.removeAttribute('aria-current');
    (tabs.get(lesson) ?? byId(`${tab}-tab`)).setAttribute('aria-current', 'page');
    tabs.forEach((link, of) => {
      link.href = LessonMode.resume(of);
      link.classList.toggle('done', LessonMode.tally(of).seen === of.pages.length);
    });
    scrollTo(0, 0);
  }

  byId('sandbox-tab').addEventListener('click', ({target}) => target.href = SandboxMode.here());
  byId('sandbox-tab').href = SandboxMode.here();
  byId('sandbox-tab').hidden = !CONTENT.live;
  byId('tabs').append(html('span', {}, 'Lessons'), ...tabs.values());
  root.style.colorScheme = Progress.get('scheme') ?? '';
  byId('scheme').addEventListener('click', () => {
    const isDark = root.style.colorScheme ? root.style.colorScheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    root.style.colorScheme = isDark ? 'light' : 'dark';
    Progress.set(root.style.colorScheme, 'scheme');
  });
  addEventListener('hashchange', route);
  addEventListener('keydown', event => event.ctrlKey || event.metaKey || event.altKey || mode.onKey(event));
  route();
})();
