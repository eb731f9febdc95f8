'use strict';

/** Shows a frame in all panels, and links them by the slider, the pointer and the selection. */
const Stage = (() => {
  const {byId} = Dom;
  const tree = byId('tree'), slider = byId('version'), main = document.querySelector('main');
  const THUMB_REM = 1.1;

  /** What is on show: {frame, version, selected, patched, onChange}. */
  let view = null;

  /**
   * Options: the version and the node to start with, the act of a lesson if its tree is faulty, and a function that
   * hears when the viewer picks another version or node.
   */
  function show(frame, {version, selected, act, onChange} = {}) {
    const {clock} = frame.tree;
    view = {frame, version: Math.min(version ?? clock, clock), selected: selected ?? null, patched: act?.code ?? {}, onChange};
    slider.max = clock;
    slider.value = view.version;
    byId('fault').hidden = !act?.fault;
    byId('fault').textContent = `⚠ faulty: ${act?.fault}`;
    Panels.log(frame);
    Panels.state(frame);
    Panels.code(frame, view.patched);
    draw();
  }

  function draw() {
    const {clock} = view.frame.tree;
    byId('tree-title').textContent = `The tree at version ${view.version}${view.version < clock ? ` of ${clock}` : ''}`;
    caption(view.selected);
    TreeView.draw(tree, view);
    const {first, last} = PlaneView.draw(byId('plane'), view);
    const thumb = THUMB_REM * Dom.rem();
    slider.style.marginLeft = `${first - thumb / 2}px`;
    slider.style.width = `${last - first + thumb}px`;
    mark('selected', 'node', view.selected);
  }

  function caption(id) {
    const node = view.frame.tree.nodes.find(other => other.id === id);
    const keys = view.frame.tree.numericKeys ? '' : 'Keys sort as text. ';
    byId('caption').textContent = node ? TreeView.describe(view.frame.tree, node) : `${keys}Point at a node or a record to find it in both views.`;
  }

  /** Gives a class to just the elements that stand for one node or key. */
  function mark(style, kind, id) {
    for (const element of main.querySelectorAll(`.${style}[data-${kind}]`)) element.classList.remove(style);
    for (const element of main.querySelectorAll(`[data-${kind}="${id}"]`)) element.classList.add(style);
  }

  function change(changes) {
    Object.assign(view, changes);
    draw();
    view.onChange?.(view);
  }

  function under(event, kind) {
    const element = event.target.closest(`[data-${kind}]`);
    return element ? Number(element.dataset[kind]) : null;
  }

  main.addEventListener('mouseover', event => {
    mark('hovered', 'node', under(event, 'node'));
    mark('hovered', 'key', under(event, 'key'));
  });

  main.addEventListener('click', event => {
    const node = under(event, 'node');
    if (view && (node !== null || event.target.closest('svg'))) change({selected: node === view.selected ? null : node});
  });

  tree.addEventListener('keydown', event => {
    if (view && !event.altKey && (event.key.startsWith('Arrow') || event.key === 'Escape')) {
      event.preventDefault();
      change({selected: event.key === 'Escape' ? null : TreeView.neighbour(view, event.key)});
    }
  });

  slider.addEventListener('input', () => view && change({version: Number(slider.value)}));
  new ResizeObserver(() => view && draw()).observe(tree.parentElement);
  addEventListener('resize', () => view && Panels.code(view.frame, view.patched));

  return {show};
})();
