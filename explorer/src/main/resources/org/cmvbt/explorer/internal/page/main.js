'use strict';

/** Shows whatever the address names: a page of a lesson, or a scene. */
(() => {
  const {html, byId} = Dom;
  const tabs = CONTENT.lessons.map(({lesson}, i) =>
    html('a', {href: LessonMode.address(i + 1), title: lesson.title}, html('b', {}, `${i + 1} `), lesson.tab));
  const sandboxTab = html('a', {id: 'sandbox-tab', href: SandboxMode.address(), hidden: !CONTENT.live && ''}, 'Sandbox');
  let mode = LessonMode;

  function route() {
    const parameters = new URLSearchParams(location.hash.slice(1));
    mode = CONTENT.live && (parameters.has('script') || parameters.has('format')) ? SandboxMode : LessonMode;
    byId('lesson').hidden = mode !== LessonMode;
    byId('sandbox').hidden = mode !== SandboxMode;
    const lesson = mode.open(parameters);
    for (const tab of [...tabs, sandboxTab]) tab.removeAttribute('aria-current');
    (mode === LessonMode ? tabs[lesson - 1] : sandboxTab).setAttribute('aria-current', 'page');
  }

  // The tab leads back to the scene that was last on show.
  sandboxTab.addEventListener('click', () => sandboxTab.href = SandboxMode.address());
  byId('tabs').append(...tabs, sandboxTab);
  addEventListener('hashchange', route);
  addEventListener('keydown', event => event.ctrlKey || event.metaKey || event.altKey || mode.onKey(event));
  route();
})();
