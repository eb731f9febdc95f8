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
  ];

  /** What is on show: the frame, the options of `show`, and the viewer's zoom. */
  let view = null;

  /**
   * Options: the parts to `show`, the `version` and the `selected` node to start with, the tree's `fault`, a lesson's `cast`
   * and `table`, whether to offer `allListings`, and `onChange`, which hears when the viewer picks another version or node.
   */
  function show(frame, options) {
    const {clock} = frame.tree, {zoom, whole} = view ?? {};
    view = {cast: {}, table: [], ...options, frame, zoom, whole};
    view.version = Math.min(options.version ?? clock, clock);
    view.selected ??= null;
    const has = part => view.show.includes(part);
    for (const part of ['values', 'tree', 'chains', 'plane', 'calls', 'log', 'code']) byId(`${part}-panel`).hidden = !has(part);
    byId('state-panel').hidden = !has('clock');
    byId('table-panel').hidden = view.table.length === 0;
    byId('details').hidden = !['log', 'clock', 'code'].some(has);
    slider.hidden = !has('plane');
    slider.max = clock;
    slider.value = view.version;
    byId('faulty').hidden = !view.fault;
    byId('faulty').textContent = `⚠ ${view.fault}`;
    byId('tree-cost').textContent = frame.cost ? `the scan read ${frame.cost.leafEntries} entries` : '';
    byId('chains-cost').textContent = frame.cost ? `the scan would read ${frame.cost.chainEntries.length} entries` : '';
    for (const panel of Object.values(Panels)) panel(view);
    draw();
  }

  function draw() {
    const {clock} = view.frame.tree, has = part => view.show.includes(part);
    const node = view.frame.tree.nodes.find(other => other.id === view.selected);
    byId('tree-title').textContent = `The tree at version ${view.version}${view.version < clock ? ` of ${clock}` : ''}`;
    byId('caption').textContent = node ? TreeView.describe(view.frame.tree, node) : '';
    // The legends depend on the pictures, and may take room from them.
    const heights = () => [...main.querySelectorAll('.canvas')].map(canvas => canvas.offsetHeight).join();
    for (let passes = 0, before; passes < 2 && before !== heights(); passes++) {
      before = heights();
      if (has('values')) ChainView.drawValues(byId('values'), view);
      if (has('chains')) ChainView.draw(byId('chains'), view);
      if (has('tree')) byId('outline').hidden = !TreeView.draw(tree, view);
      if (has('plane')) placeSlider(PlaneView.draw(byId('plane'), view));
      byId('outline').textContent = view.whole ? 'Outline' : 'All nodes';
      mark('selected', 'node', view.selected);
      main.querySelectorAll('.legend').forEach(fillLegend);
    }
  }

  function placeSlider({first, last}) {
    // On a narrow screen the plane is far from the tree, which is what the slider changes most.
    const thumb = THUMB_REM * Dom.rem(), {matches: narrow} = Canvas.narrow, home = byId(narrow ? 'tree-panel' : 'plane-panel');
    if (slider.parentElement !== home) home.append(slider);
    slider.style.marginLeft = narrow ? '0' : `${first - thumb / 2}px`;
    slider.style.width = narrow ? '100%' : `${last - first + thumb}px`;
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
    draw();
    view.onChange?.(view);
  }

  function under(event, kind) {
    const element = event.target.closest(`[data-${kind}]`);
    return element ? Number(element.dataset[kind]) : null;
  }

  const zoomBy = factor => change({zoom: Math.min(ZOOMS[1], Math.max(ZOOMS[0], tree.dataset.scale * factor))});

  function resetZoom() {
    if (view) view.zoom = view.whole = undefined;
  }

  main.addEventListener('mouseover', event => {
    mark('hovered', 'node', under(event, 'node'));
    mark('hovered', 'key', under(event, 'key'));
  });

  main.addEventListener('click', event => {
    const node = under(event, 'node');
    if (event.target.closest('.term')) return;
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
    draw();
  });

  return {show, resetZoom};
})();
