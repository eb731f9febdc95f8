'use strict';

/** Shows whatever the address names: a page of a lesson, a challenge, a scene or a list. */
(() => {
  const {html, byId} = Dom;
  const root = document.documentElement;
  const tabs = new Map(LessonMode.lessons.map(lesson =>
    [lesson, html('a', {href: LessonMode.address(lesson), title: lesson.title}, LessonMode.label(lesson))]));
  let mode = LessonMode;

  /** The mode for an address, and the tab that it belongs to unless it is a lesson. */
  function destination(parameters) {
    if (CONTENT.live && (parameters.has('script') || parameters.has('format'))) return [SandboxMode, 'sandbox'];
    if (CONTENT.live && parameters.has('challenge')) return [ChallengeMode, 'challenges'];
    return ContentsMode.pageOf(parameters) ? [ContentsMode, ContentsMode.pageOf(parameters)] : [LessonMode];
  }

  function route() {
    if (location.hash === '' && Progress.get('place')) history.replaceState(null, '', Progress.get('place'));
    const parameters = new URLSearchParams(location.hash.slice(1)), [chosen, place] = destination(parameters);
    mode = chosen;
    for (const other of [LessonMode, ChallengeMode, SandboxMode, ContentsMode]) other.panel.hidden = other !== mode;
    document.querySelector('main').hidden = mode === ContentsMode;
    Stage.resetZoom();
    const opened = mode.open(parameters);
    document.querySelector('header [aria-current]')?.removeAttribute('aria-current');
    (place ? byId(`${place}-tab`) : tabs.get(opened)).setAttribute('aria-current', 'page');
    tabs.forEach((tab, lesson) => tab.classList.toggle('done', LessonMode.tally(lesson).seen === lesson.pages.length));
    scrollTo(0, 0);
  }

  // The tab leads back to the scene that was last on show.
  byId('sandbox-tab').addEventListener('click', ({target}) => target.href = SandboxMode.address());
  byId('sandbox-tab').href = SandboxMode.address();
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
