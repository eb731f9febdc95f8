'use strict';

/**
 * The sandbox. Each action adds a line to the scene or takes one off, and the server plays it all.
 *
 * A session has the `scene` on show with its `frame` and `view`, the `draft` that the editor and the settings hold, the
 * lines that were `undone`, the `complaints` about the last actions, and the `remarks` on a file that was loaded.
 */
const SandboxMode = (() => {
  const {html, put, byId, button} = Dom;
  const editor = byId('script'), panel = byId('sandbox');
  const THREADS = ['A', 'B', 'C'];
  const SETTINGS = ['capacity', 'retention', 'fault'];
  const HINTS = {main: 'insert 60 f', A: 'put 25 x', B: 'put 26 y', C: 'scan'};
  const ALWAYS = ['tree', 'plane', 'log', 'clock', 'counts', 'roots', 'graveyard', 'horizon'];
  const WITH_TRANSACTIONS = [...ALWAYS, 'calls'], WITH_THREADS = [...ALWAYS, 'code', 'threads', 'marks', 'pins'];

  /** It keeps all versions, unlike a new map, so that the slider and `scan at v3` work. A URL without a retention means that too. */
  const FIRST_SCENE = {
    capacity: 5,
    retention: 'all',
    fault: '',
    script: 'insert 10 a\ninsert 20 b\ninsert 30 c\ninsert 40 d\ninsert 50 e\nupdate 20 z\ndelete 40',
  };

  function address({format = CONTENT.format, capacity, retention, fault, script}, {version = null, selected = null} = {}) {
    const parameters = new URLSearchParams({format, capacity, retention});
    if (fault) parameters.set('fault', fault);
    if (version !== null) parameters.set('version', version);
    if (selected !== null) parameters.set('node', selected);
    // The script is not last, since mail and chat programs drop some characters from the end of a link.
    return `#${new URLSearchParams({script})}&${parameters}`;
  }

  const sessions = Sessions({address: ({scene, view}) => address(scene, view), render});
  const here = () => address(sessions.current?.scene ?? FIRST_SCENE, sessions.current?.view);

  const linesOf = script => script.trim() === '' ? [] : script.trimEnd().split('\n');
  const adding = line => script => [...linesOf(script), line].join('\n');
  const removing = line => script => linesOf(script).filter((_, i, all) => i !== all.lastIndexOf(line)).join('\n');
  const isRunning = ({frame}, role) => frame?.threads.some(thread => thread.name === role && thread.operation !== null) ?? false;
  const isEdited = ({scene, draft}) => address(scene) !== address(draft);

  /** A complaint lasts until the viewer acts again, and not just until the next reply. */
  function act(action) {
    sessions.current.complaints = [];
    sessions.act(action);
  }

  /**
   * Plays the draft after an `edit` of its script, or else complains and changes nothing. A mistake in the last line is
   * reported beside `source`, if that is where the line was typed. With `remember`, the browser's Back returns to the scene before.
   */
  async function play(session, edit, {source, file, remember, view = {}} = {}) {
    const {draft} = session, script = edit(draft.script);
    const frame = await Server.play({...draft, script});
    if (frame.error) {
      const inSource = source && (frame.line === 0 || frame.line === script.split('\n').length);
      const place = [file, frame.line > 0 && !inSource && `${file ? 'operation' : 'line'} ${frame.line}`].filter(Boolean);
      session.complaints.push({field: inSource ? source : editor, message: [...place, frame.error].join(': ')});
      return false;
    }
    if (remember && session.frame) session.before ??= {...session, draft: file ? session.draft : session.scene, complaints: []};
    // What was typed into the editor while the server was playing stays there.
    const typed = session.draft.script, isContinued = typed === draft.script || (!file && typed.startsWith(`${draft.script}\n`));
    session.draft = {...session.draft, format: CONTENT.format, script: isContinued ? frame.script + typed.slice(draft.script.length) : edit(typed)};
    Object.assign(session, {frame, view, remarks: [], scene: {...draft, format: CONTENT.format, script: frame.script}});
    return true;
  }

  async function playAnew(session, edit, options) {
    const done = await play(session, edit, options);
    if (done) session.undone = [];
    return done;
  }

  const append = (session, line, source) => playAnew(session, adding(line), {source, remember: isEdited(session)});

  async function undo(session) {
    const last = linesOf(session.draft.script).at(-1);
    if (last !== undefined && await play(session, removing(last))) session.undone = [...session.undone, last];
  }

  async function redo(session) {
    if (session.undone.length > 0 && await play(session, adding(session.undone.at(-1)))) session.undone = session.undone.slice(0, -1);
  }

  /** On a phone the editor is far below the log. */
  const showResult = () => Canvas.narrow.matches && !panel.hidden && scrollTo(0, 0);

  function runEdits() {
    readDraft();
    act(async session => await playAnew(session, script => script, {remember: true}) && showResult());
  }

  async function load(session, file) {
    const reply = await Server.post('workload', file.slice(0, CONTENT.largestFile + 1));
    if (reply.error) {
      session.complaints.push({field: editor, message: `${file.name}: ${reply.error}`});
    } else if (await playAnew(session, () => reply.script, {remember: true, file: file.name})) {
      session.remarks = reply.warnings.map(warning => `${file.name}: ${warning}.`);
      showResult();
    }
  }

  /** Takes what is in a role's field now, however long earlier actions may take. */
  function submit(role) {
    const input = byId(`input-${role}`), typed = input.value;
    if (role === 'main') input.value = '';
    act(async session => {
      if (isRunning(session, role)) return;
      if (typed.trim() === '') {
        session.complaints.push({field: input, message: `type an operation first, such as ${HINTS[role]}`});
      } else if (!await append(session, role === 'main' ? typed : `${role}: ${typed}`, input) && role === 'main') {
        // The line goes back into the field to be corrected, unless the next one is there already.
        if (input.value === '') input.value = typed; else session.complaints.at(-1).message += ` (“${typed}” did not run)`;
      }
    });
  }

  const move = (role, how) => act(session => isRunning(session, role) && append(session, `${role} ${how}`, byId(`input-${role}`)));

  function showThread(session, role) {
    const input = byId(`input-${role}`), running = isRunning(session, role);
    if (running) input.value = session.frame.threads.find(thread => thread.name === role).operation;
    // The field becomes writable again when the thread ends, and would then swallow the shortcuts.
    if (running && document.activeElement === input) byId(`step-${role}`).focus();
    input.readOnly = running;
    Dom.enable(byId(`start-${role}`), !running);
    for (const how of ['step', 'finish']) Dom.enable(byId(`${how}-${role}`), running);
  }

  function showComplaints({complaints}) {
    for (const field of panel.querySelectorAll('textarea, [type=text]')) {
      const messages = complaints.filter(complaint => complaint.field === field).map(({message}) => html('p', {}, `⚠ ${message}`));
      put(byId(`${field.id}-error`), messages);
      field.setAttribute('aria-invalid', messages.length > 0);
    }
    panel.querySelector('.error p')?.scrollIntoView({block: 'nearest'});
  }

  function showButtons(session) {
    Dom.enable(byId('undo'), linesOf(session.draft.script).length > 0);
    Dom.enable(byId('redo'), session.undone.length > 0);
    byId('apply').classList.toggle('primary', isEdited(session) || (!session.frame && session.waiting === 0));
  }

  function render(session) {
    const {scene, draft, frame, view, remarks, waiting} = session;
    for (const setting of SETTINGS) {
      byId(setting).value = draft[setting];
      if (byId(setting).selectedIndex < 0) byId(setting).selectedIndex = 0;
    }
    if (editor.value !== draft.script) {
      editor.value = draft.script;
      editor.scrollTop = editor.scrollHeight;
    }
    byId('script-warning').textContent = [...remarks, frame?.warning].filter(Boolean).map(warning => `⚠ ${warning}`).join(' ');
    byId('sandbox-verdict').textContent = frame?.verdict?.broken ? `⚠ The judge: ${frame.verdict.explanation}` : '';
    THREADS.forEach(role => showThread(session, role));
    showButtons(session);
    if (frame) {
      const show = frame.calls.some(call => !THREADS.includes(call.who)) ? WITH_TRANSACTIONS : WITH_THREADS;
      Stage.show(frame, {...view, show, fault: scene.fault, allListings: true, onChange: chosen => keepView(session, chosen)});
    } else {
      Stage.clear(waiting > 0);
    }
    showComplaints(session);
  }

  /** Browsers limit how often the address may change, and dragging the slider would exceed that. */
  let viewTimer = 0;
  function keepView(session, {frame, version, selected}) {
    session.view = {version: version === (frame.version ?? frame.tree.clock) ? null : version, selected};
    clearTimeout(viewTimer);
    viewTimer = setTimeout(() => sessions.saveAddress(session), 200);
  }

  function readDraft() {
    const session = sessions.current;
    session.draft = {
      format: session.draft.format === 1 ? 1 : CONTENT.format,
      capacity: Number(byId('capacity').value),
      retention: byId('retention').value,
      fault: byId('fault').value,
      script: editor.value,
    };
    showButtons(session);
  }

  /** Start, Step and Finish each keep their place, so that a click too many does nothing. */
  function roleRow(role) {
    const whole = role === 'main';
    const row = html('form', {class: Dom.classes({role: true, whole}), 'aria-label': `Thread ${role}`},
      Dom.badge(role),
      html('input', {
        id: `input-${role}`, type: 'text', placeholder: HINTS[role], autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false',
        'aria-label': whole ? 'An operation to run at once' : `The operation of thread ${role}`,
        'aria-describedby': `input-${role}-error`}),
      html('button', {id: `start-${role}`, class: whole && 'primary'}, whole ? 'Run' : 'Start'),
      !whole && ['Step', 'Finish'].map(how =>
        button(how, {id: `${how.toLowerCase()}-${role}`, 'aria-label': `${how} ${role}`}, () => move(role, how.toLowerCase()))),
      html('div', {id: `input-${role}-error`, class: 'error', role: 'alert'}));
    row.addEventListener('submit', event => {
      event.preventDefault();
      submit(role);
    });
    return row;
  }

  const missing = () => CONTENT.live ? null : 'That link leads to the sandbox, which needs ./cmvbt explore on your own machine.';

  function open(parameters) {
    const count = name => /^\d+$/.test(parameters.get(name)) ? Number(parameters.get(name)) : null;
    const scene = {
      format: Number(parameters.get('format') ?? 1),
      capacity: Number(parameters.get('capacity') ?? FIRST_SCENE.capacity),
      retention: parameters.get('retention') ?? FIRST_SCENE.retention,
      fault: parameters.get('fault') ?? '',
      script: parameters.get('script') ?? '',
    };
    const view = {version: count('version'), selected: count('node')};
    sessions.open({scene, draft: scene, frame: null, view, undone: [], complaints: [], remarks: []}, session => {
      session.complaints = [];
      return play(session, script => script, {view});
    });
    return {title: 'Sandbox', tab: 'sandbox'};
  }

  function onKey(event) {
    const role = event.key.toUpperCase();
    if (Dom.isTyping(event)) return;
    if (THREADS.includes(role)) move(role, event.shiftKey ? 'finish' : 'step');
    if (event.key === 'ArrowLeft' && Dom.arrowsAreFree(event)) act(undo);
    if (event.key === 'ArrowRight' && Dom.arrowsAreFree(event)) act(redo);
  }

  for (let b = CONTENT.smallestCapacity; b <= CONTENT.largestCapacity; b++) byId('capacity').append(html('option', {}, `${b}`));
  byId('roles').append(...['main', ...THREADS].map(roleRow));
  byId('fault').append(...CONTENT.course.faults.map(({name}) => html('option', {}, name)));
  for (const setting of SETTINGS) byId(setting).addEventListener('change', runEdits);
  byId('apply').addEventListener('click', runEdits);
  editor.addEventListener('input', readDraft);
  editor.addEventListener('keydown', event => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && runEdits());
  byId('undo').addEventListener('click', () => act(undo));
  byId('redo').addEventListener('click', () => act(redo));
  byId('load').addEventListener('click', () => byId('file').click());
  byId('file').addEventListener('change', ({target}) => {
    const [file] = target.files;
    if (file) act(session => load(session, file).finally(() => target.value = ''));
  });

  return {panel, missing, open, onKey, address, here};
})();
