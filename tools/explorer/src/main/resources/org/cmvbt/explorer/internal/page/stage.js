'use strict';

/** Shows a frame in the panels that are asked for, and links them by the slider, the pointer and the selection. */
const Stage = (() => {
  const {byId, html} = Dom;
  const tree = byId('tree'), slider = byId('version'), main = document.querySelector('main');
  const THUMB_REM = 1.1, ZOOM_STEP = 1.25, ZOOMS = [0.05, 4];

  /** Each look has one meaning. A legend lists those that its panel has: what to look for, the sample, and the words. */
  const LOOKS = [
    ['.changed, .made', 'changed', 'just changed'],
    ['.recent', 'changed', 'just now'],
    ['.read', 'read', 'just read'],
    ['.card.latched', 'latched', 'latched'],
    ['.committed', 'committed', 'committed above'],
    ['.uncommitted', 'uncommitted', 'uncommitted'],
    ['.entry.replaced', 'replaced', 'replaced'],
    ['.entry.later', 'later', 'later than this version'],
    ['.entry.tombstone', 'tombstone', 'tombstone'],
    ['.ghost', 'ghost', 'not in this version'],
    ['.card.selected', 'selected', 'selected'],
    ['.on-path', 'path', 'the path below'],
    ['.record circle:not(.copy)', 'write', 'write'],
    ['.record .copy', 'copy', 'copy'],
    ['.record.tombstone', 'cross', 'tombstone'],
    ['.area.dead', 'dead', 'dead leaf'],
    ['.compared', 'compared', 'compared'],
    ['.differs', 'differs', 'differs'],
  ];

  const PANELS = ['values', 'tree', 'chains', 'plane', 'calls', 'log', 'code'];
  const OF_THE_STATE = ['clock', 'roots', 'threads', 'marks', 'graveyard', 'horizon', 'pins'];

  /** What is on show: the frame, the options of `show`, and the viewer's zoom. */
  let view = null;

  const has = part => view.show.includes(part);

  /** Counts are drawn in the tree, so they bring it along if no other picture is asked for. */
  const completed = parts => parts.includes('counts') && !PANELS.slice(0, 5).some(part => parts.includes(part)) ? ['tree', ...parts] : parts;

  /**
   * Options: the parts to `show`, the `version` and the `selected` node to start with, the tree's `fault`, whether to offer
   * `allListings`, and `onChange`, which hears when the viewer picks another version or node. A lesson adds its `cast`, its
   * `table`, what it `expect`s of the log and the nodes that it has `mentioned`.
   *
   * The version is otherwise the one that the last line read. A frame that is shown again keeps the viewer's choices.
   */
  function show(frame, options) {
    const {clock} = frame.tree, {zoom, whole} = view ?? {}, start = Math.min(options.version ?? frame.version ?? clock, clock);
    const {version, selected} = view?.frame === frame ? view : {version: start, selected: options.selected ?? null};
    view = {cast: {}, table: [], expect: [], mentioned: [], ...options, show: completed(options.show), frame, version, selected, zoom, whole};
    for (const part of PANELS) byId(`${part}-panel`).hidden = !has(part);
    byId('blank-panel').hidden = true;
    byId('state-panel').hidden = !OF_THE_STATE.some(has);
    byId('table-panel').hidden = view.table.length === 0;
    byId('details').hidden = !['log', 'code', ...OF_THE_STATE].some(has);
    // Two pictures leave no room for the calls.
    const beside = ['tree', 'plane', 'log'].every(has) && !has('code');
    byId(beside ? 'log-panel' : 'table-panel').before(byId('calls-panel'));
    slider.hidden = !has('plane') && !(has('tree') && start < clock);
    slider.max = clock;
    slider.value = version;
    byId('faulty').hidden = !view.fault;
    byId('faulty').textContent = `⚠ ${view.fault}`;
    byId('tree-cost').textContent = frame.cost ? `the scan read ${frame.cost.leafEntries} entries` : '';
    byId('chains-cost').textContent = frame.cost ? `the scan would read ${frame.cost.chainEntries.length} entries` : '';
    for (const panel of Object.values(Panels)) panel(view);
    Log.show(view);
    draw();
  }

  /** Shows no frame, because the server has not played one. */
  function clear(waiting) {
    view = null;
    for (const panel of main.querySelectorAll('#pictures .panel, #details .panel')) panel.hidden = true;
    byId('details').hidden = false;
    byId('blank-panel').hidden = false;
    byId('blank-panel').textContent = waiting ? 'Waiting for the explorer…' : 'There is nothing to show, since the scene could not be played.';
  }

  const setBusy = busy => main.setAttribute('aria-busy', busy);

  function draw() {
    const {clock} = view.frame.tree;
    const node = view.frame.tree.nodes.find(other => other.id === view.selected);
    byId('tree-title').textContent = `The tree at version ${view.version}${view.version < clock ? ` of ${clock}` : ''}`;
    byId('caption').textContent = node ? TreeView.describe(view.frame.tree, node) : '';
    // The legends depend on the pictures, and may take room from them.
    const heights = () => [...main.querySelectorAll('.canvas')].map(canvas => canvas.offsetHeight).join();
    for (let passes = 0, before; passes < 2 && before !== heights(); passes++) {
      before = heights();
      if (has('values')) ChainView.drawValues(byId('values'), view);
      if (has('chains')) ChainView.draw(byId('chains'), view);
      if (!has('plane')) placeSlider(null);
      if (has('tree')) byId('outline').hidden = !TreeView.draw(tree, view);
      if (has('plane')) placeSlider(PlaneView.draw(byId('plane'), view));
      byId('outline').textContent = view.whole ? 'Outline' : 'All nodes';
      mark('selected', 'node', view.selected);
      main.querySelectorAll('.legend').forEach(fillLegend);
    }
  }

  /** Puts the slider below the plane's axis if there is one, and else below the tree. */
  function placeSlider(axis) {
    // On a narrow screen the plane is far from the tree, which is what the slider changes most.
    const thumb = THUMB_REM * Dom.rem(), onAxis = axis && !(Canvas.narrow.matches && has('tree')), home = byId(onAxis ? 'plane-panel' : 'tree-panel');
    if (slider.parentElement !== home) home.append(slider);
    slider.style.marginLeft = onAxis ? `${axis.first - thumb / 2}px` : '0';
    slider.style.width = onAxis ? `${axis.last - axis.first + thumb}px` : '100%';
  }

  function fillLegend(legend) {
    const picture = legend.closest('.panel').querySelector('.canvas, .scrolls');
    Dom.put(legend, LOOKS.filter(([selector]) => picture.querySelector(selector)).map(([, sample, words]) =>
      html('span', {}, html('i', {class: `sample-${sample}`}), Prose.linked(words))));
  }

  /** Gives a class to just the elements that stand for one node or key. */
  function mark(style, kind, id) {
    for (const element of main.querySelectorAll(`.${style}[data-${kind}]`)) element.classList.remove(style);
    for (const element of main.querySelectorAll(`[data-${kind}="${id}"]`)) element.classList.add(style);
  }

  function change(changes) {
    if (!view) return;
    Object.assign(view, changes);
    if ('version' in changes) Panels.state(view);
    draw();
    view.onChange?.(view);
  }

  function under(event, kind) {
    const element = event.target.closest(`[data-${kind}]`);
    return element ? Number(element.dataset[kind]) : null;
  }

  const zoomBy = factor => change({zoom: Math.min(ZOOMS[1], Math.max(ZOOMS[0], tree.dataset.scale * factor))});

  /** For a new page. */
  function reset() {
    setBusy(false);
    if (view) view.zoom = view.whole = undefined;
  }

  main.addEventListener('mouseover', event => {
    mark('hovered', 'node', under(event, 'node'));
    mark('hovered', 'key', under(event, 'key'));
  });

  main.addEventListener('click', event => {
    const node = under(event, 'node');
    if (event.target.closest('.term, button')) return;
    if (node !== null || event.target.closest('#tree, #plane')) change({selected: node === view?.selected ? null : node});
  });

  tree.addEventListener('keydown', event => {
    if (view && !event.altKey && (event.key.startsWith('Arrow') || event.key === 'Escape')) {
      event.preventDefault();
      change({selected: event.key === 'Escape' ? null : TreeView.neighbour(view, event.key)});
    }
  });

  slider.addEventListener('input', () => change({version: Number(slider.value)}));
  byId('zoom-in').addEventListener('click', () => zoomBy(ZOOM_STEP));
  byId('zoom-out').addEventListener('click', () => zoomBy(1 / ZOOM_STEP));
  byId('zoom-fit').addEventListener('click', () => change({zoom: 'fit'}));
  byId('outline').addEventListener('click', () => change({whole: !view.whole, zoom: undefined}));
  addEventListener('resize', () => {
    if (!view || main.hidden) return;
    Panels.code(view);
    if (!Canvas.narrow.matches) Log.show(view);
    draw();
  });

  return {show, clear, setBusy, reset};
})();
