'use strict';

/** The sandbox. The scene is the text in its editor: each action adds or removes a line, and the server plays it all. */
const SandboxMode = (() => {
  const {html, byId} = Dom;
  const editor = byId('script'), panel = byId('sandbox');
  const THREADS = ['A', 'B', 'C'];
  const SETTINGS = ['capacity', 'retention', 'fault'];
  const HINTS = {main: 'insert 60 f', A: 'put 25 x', B: 'put 26 y', C: 'scan'};
  const WITH_TRANSACTIONS = ['tree', 'calls', 'log', 'clock', 'counts', 'roots', 'graveyard', 'horizon'];
  const WITH_THREADS = ['tree', 'plane', 'log', 'code', 'clock', 'counts', 'roots', 'threads', 'marks', 'graveyard', 'horizon', 'pins'];

  /** It keeps all versions, unlike a new map, so that the slider and `scan at v3` work. A URL without a retention means that too. */
  const FIRST_SCENE = {
    capacity: 5,
    retention: 'all',
    fault: null,
    script: 'insert 10 a\ninsert 20 b\ninsert 30 c\ninsert 40 d\ninsert 50 e\nupdate 20 z\ndelete 40',
  };

  /** The scene on show, and its frame. */
  let played = FIRST_SCENE, frame = null;

  /** The lines that stepping back has taken off, the latest last. */
  let undone = [];

  const enqueue = Server.queueFor(panel);

  function address({capacity, retention, fault, script} = played, {version = null, selected = null} = {}) {
    const parameters = new URLSearchParams({format: CONTENT.format, capacity, retention});
    if (fault) parameters.set('fault', fault);
    if (version !== null && version < frame.tree.clock) parameters.set('version', version);
    if (selected !== null) parameters.set('node', selected);
    // The script is not last, since mail and chat programs drop some characters from the end of a link.
    return `#${new URLSearchParams({script})}&${parameters}`;
  }

  const lines = () => editor.value.trim() === '' ? [] : editor.value.trimEnd().split('\n');
  const edited = script => ({capacity: Number(byId('capacity').value), retention: byId('retention').value, fault: byId('fault').value, script});
  const isRunning = role => frame?.threads.some(thread => thread.name === role && thread.operation !== null) ?? false;

  function complain(field, message) {
    byId(`${field.id}-error`).textContent = `⚠ ${message}`;
    field.setAttribute('aria-invalid', true);
  }

  function clearComplaints() {
    for (const message of panel.querySelectorAll('.error')) message.textContent = '';
    for (const field of panel.querySelectorAll('[aria-invalid]')) field.removeAttribute('aria-invalid');
  }

  /**
   * Plays a scene and shows it, or else says what is wrong and changes nothing. A mistake in the last line is reported
   * beside `source`, if that is where the line was typed. With `remember`, the browser's Back returns to the scene before.
   */
  async function play(scene, {source, remember, view, name} = {}) {
    const typed = editor.value;
    const reply = await Server.play(scene);
    if (panel.hidden) return false;
    clearComplaints();
    if (reply.error) {
      const inSource = source && (reply.line === 0 || reply.line === scene.script.split('\n').length);
      const place = [name, reply.line > 0 && !inSource && `${name ? 'operation' : 'line'} ${reply.line}`].filter(Boolean);
      complain(inSource ? source : editor, [...place, reply.error].join(': '));
      return false;
    }
    frame = reply;
    played = {capacity: scene.capacity, retention: scene.retention, fault: scene.fault, script: frame.script};
    history[remember && address() !== location.hash ? 'pushState' : 'replaceState'](null, '', address(played, view));
    if (editor.value === typed) editor.value = frame.script;
    editor.scrollTop = editor.scrollHeight;
    show({...view, fault: scene.fault, onChange: rememberView});
    return true;
  }

  function show(options) {
    const {warning, verdict, calls} = frame;
    byId('script-warning').textContent = warning ? `⚠ ${warning}` : '';
    byId('sandbox-verdict').textContent = verdict?.broken ? `⚠ The judge: ${verdict.explanation}` : '';
    THREADS.forEach(showThread);
    const hasTransactions = calls.some(call => !THREADS.includes(call.who));
    Stage.show(frame, {...options, show: hasTransactions ? WITH_TRANSACTIONS : WITH_THREADS, allListings: true});
  }

  /** Browsers limit how often the address may change, and dragging the slider would exceed that. */
  let viewTimer = 0;
  function rememberView(view) {
    clearTimeout(viewTimer);
    viewTimer = setTimeout(() => {
      if (!panel.hidden && view.frame === frame) history.replaceState(null, '', address(played, view));
    }, 200);
  }

  function setUndone(newLines) {
    undone = newLines;
    Dom.enable(byId('undo'), lines().length > 0);
    Dom.enable(byId('redo'), undone.length > 0);
  }

  async function append(line, source) {
    const done = await play(edited([...lines(), line].join('\n')), {source, remember: editor.value !== played.script});
    if (done) setUndone([]);
    return done;
  }

  async function replace(script, name) {
    const done = await play(edited(script), {remember: true, name});
    if (done) setUndone([]);
    return done;
  }

  async function undo() {
    const all = lines();
    if (all.length > 0 && await play(edited(all.slice(0, -1).join('\n')))) setUndone([...undone, all.at(-1)]);
  }

  async function redo() {
    if (undone.length > 0 && await play(edited([...lines(), undone.at(-1)].join('\n')))) setUndone(undone.slice(0, -1));
  }

  async function load(file) {
    const reply = await Server.post('workload', file.slice(0, CONTENT.largestFile + 1));
    if (reply.error) {
      clearComplaints();
      complain(editor, `${file.name}: ${reply.error}`);
    } else if (await replace(reply.script, file.name)) {
      byId('script-warning').prepend(...reply.warnings.map(warning => `⚠ ${file.name}: ${warning}. `));
    }
  }

  /** Runs the main thread's input, starts an idle thread on its input, or lets a running one take a step. */
  async function advance(role) {
    const input = byId(`input-${role}`), typed = input.value;
    if (isRunning(role)) {
      await append(`${role} step`, input);
    } else if (typed.trim() === '') {
      clearComplaints();
      complain(input, `type an operation first, such as ${HINTS[role]}`);
    } else if (await append(role === 'main' ? typed : `${role}: ${typed}`, input) && role === 'main' && input.value === typed) {
      input.value = '';
    }
  }

  const complete = role => isRunning(role) && append(`${role} finish`);

  function showThread(role) {
    const input = byId(`input-${role}`), running = isRunning(role);
    if (running) input.value = frame.threads.find(thread => thread.name === role).operation;
    // The field becomes writable again when the thread ends, and would then swallow the shortcuts.
    if (running && document.activeElement === input) byId(`step-${role}`).focus();
    input.readOnly = running;
    byId(`step-${role}`).textContent = running ? 'Step' : 'Start';
    Dom.enable(byId(`finish-${role}`), running);
  }

  function roleRow(role) {
    const whole = role === 'main';
    const finish = !whole && html('button', {id: `finish-${role}`, type: 'button', 'aria-label': `Finish ${role}`}, 'Finish');
    const row = html('form', {class: Dom.classes({role: true, whole}), 'aria-label': `Thread ${role}`},
      Dom.badge(role),
      html('input', {
        id: `input-${role}`, type: 'text', placeholder: HINTS[role], autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false',
        'aria-label': whole ? 'An operation to run at once' : `The operation of thread ${role}`,
        'aria-describedby': `input-${role}-error`}),
      html('button', {id: `step-${role}`, class: whole && 'primary'}, whole ? 'Run' : 'Start'),
      finish,
      html('p', {id: `input-${role}-error`, class: 'error', role: 'alert'}));
    row.addEventListener('submit', event => {
      event.preventDefault();
      enqueue(() => advance(role));
    });
    if (finish) finish.addEventListener('click', () => enqueue(() => complete(role)));
    return row;
  }

  function open(parameters) {
    const count = name => /^\d+$/.test(parameters.get(name)) ? Number(parameters.get(name)) : null;
    const scene = {
      format: Number(parameters.get('format') ?? 1),
      capacity: Number(parameters.get('capacity') ?? FIRST_SCENE.capacity),
      retention: parameters.get('retention') ?? FIRST_SCENE.retention,
      fault: parameters.get('fault') ?? '',
      script: parameters.get('script') ?? '',
    };
    document.title = 'Sandbox · cMVBT explorer';
    enqueue(async () => {
      for (const setting of SETTINGS) {
        byId(setting).value = scene[setting];
        if (byId(setting).selectedIndex < 0) byId(setting).selectedIndex = 0;
      }
      editor.value = scene.script;
      if (!await play(scene, {view: {version: count('version'), selected: count('node')}}) && !panel.hidden) {
        // What is on show belongs to another scene.
        frame = await Server.play(edited(''));
        if (frame.error) frame = null; else show({});
      }
      setUndone([]);
    });
  }

  function onKey(event) {
    const role = event.key.toUpperCase();
    if (Dom.isTyping(event)) return;
    if (THREADS.includes(role)) enqueue(() => event.shiftKey ? complete(role) : isRunning(role) && advance(role));
    if (event.key === 'ArrowLeft' && Dom.arrowsAreFree(event)) enqueue(undo);
    if (event.key === 'ArrowRight' && Dom.arrowsAreFree(event)) enqueue(redo);
  }

  const runEdits = () => enqueue(() => replace(editor.value));
  for (let b = CONTENT.smallestCapacity; b <= CONTENT.largestCapacity; b++) byId('capacity').append(html('option', {}, `${b}`));
  byId('roles').append(...['main', ...THREADS].map(roleRow));
  byId('fault').append(...CONTENT.course.faults.map(({name}) => html('option', {}, name)));
  for (const setting of SETTINGS) byId(setting).addEventListener('change', runEdits);
  byId('apply').addEventListener('click', runEdits);
  editor.addEventListener('keydown', event => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && runEdits());
  byId('undo').addEventListener('click', () => enqueue(undo));
  byId('redo').addEventListener('click', () => enqueue(redo));
  byId('load').addEventListener('click', () => byId('file').click());
  byId('file').addEventListener('change', ({target}) => {
    const [file] = target.files;
    if (file) enqueue(() => load(file).finally(() => target.value = ''));
  });

  return {panel, open, onKey, address};
})();
