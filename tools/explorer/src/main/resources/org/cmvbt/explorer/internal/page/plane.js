'use strict';

/** Draws the plane of versions (across) and keys (up), where a node is a rectangle and a value a line. */
const PlaneView = (() => {
  const {svg, text, classes, widthOf} = Dom;
  const TOP = 17, BOTTOM = 17, RIGHT = 16, WIDEST_KEY = 70, FEWEST_COLUMNS = 8, LABEL_HEIGHT = 11;

  /** The heights of a key's row from which it has dots, names of leaves, and values. */
  const DOTTED_ROW = 7, NAMED_ROW = 13, LABELLED_ROW = 17;

  /** Hands out labels, and leaves out any that would touch an earlier one. */
  function labeller() {
    const taken = [];
    return (x, y, style, content) => {
      const box = {left: x, right: x + widthOf(content, 11, style.includes('strong') ? 700 : 400), y};
      if (taken.some(other => other.left < box.right + 3 && box.left < other.right + 3 && Math.abs(other.y - y) < LABEL_HEIGHT + 2)) {
        return null;
      }
      taken.push(box);
      return text(x, y, `small ${style}`, content);
    };
  }

  /** The smallest of 1, 2, 5, 10, 20 and so on that is at least this large. */
  function roundStep(least) {
    const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
    return [1, 2, 5, 10].map(factor => factor * power).find(step => step >= least);
  }

  function axes(tree, room) {
    const left = 10 + Math.min(WIDEST_KEY, Math.max(14, ...tree.keys.map(key => widthOf(key, 11))));
    const rows = Math.max(1, tree.keys.length), bottom = room.height - BOTTOM;
    const column = (room.width - left - RIGHT) / Math.max(FEWEST_COLUMNS, tree.clock + 1);
    const row = (bottom - TOP) / rows;
    const y = rank => bottom - (rank >= tree.keys.length ? rows : Math.max(0, rank)) * row;
    return {
      left, bottom, column, row, y,
      roomy: row >= DOTTED_ROW && column >= 5,
      x: version => left + (version ?? tree.clock + 1) * column,
      line: rank => y(rank) - row * (row >= NAMED_ROW ? 0.27 : 0.5),
    };
  }

  const rectangle = (node, {x, y}) =>
    ({x: x(node.birth), y: y(node.high), width: Math.max(0, x(node.death) - x(node.birth)), height: Math.max(0, y(node.low) - y(node.high))});

  const committed = leaf => leaf.entries.slice(0, leaf.live + leaf.dead);

  /** Where a record's line ends. A write that came after its leaf's death, as in a faulty tree, has no length. */
  const end = (leaf, entry, grid) => Math.max(grid.x(entry.version), grid.x(entry.until ?? leaf.death));

  function record(leaf, entry, slot, grid, label) {
    const y = grid.line(entry.low), start = grid.x(entry.version) + Math.min(7, grid.column / 2), to = end(leaf, entry, grid);
    const r = Math.min(entry.changed ? 4 : 3, grid.column / 3);
    const group = (...parts) => svg('g', {class: classes({record: true, changed: entry.changed, tombstone: entry.value === null}), 'data-key': entry.low}, parts);
    if (entry.value === null) {
      return group(svg('path', {d: `M${start - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`}));
    }
    return [
      group(
        svg('line', {x1: start, x2: Math.max(start, to), y1: y, y2: y}),
        svg('circle', {cx: start, cy: y, r: r * 0.9, class: slot < leaf.base && 'copy'})),
      grid.row >= LABELLED_ROW && widthOf(entry.value, 11) < to - start - 5 && label(start + 4, y - 3.5, '', entry.value)];
  }

  /** Where there is no room for dots and labels, all records are one thin path, which is also much faster to draw. */
  function records(leaves, grid, label) {
    if (grid.roomy) return leaves.map(leaf => committed(leaf).map((entry, slot) => record(leaf, entry, slot, grid, label)));
    const strokes = leaves.flatMap(leaf => committed(leaf).filter(entry => entry.value !== null).map(entry =>
      `M${grid.x(entry.version).toFixed(1)} ${grid.line(entry.low).toFixed(1)}H${end(leaf, entry, grid).toFixed(1)}`));
    return svg('path', {class: 'record thin', d: strokes.join('')});
  }

  function leafName(leaf, grid, label) {
    const box = rectangle(leaf, grid), name = TreeView.name(leaf.id);
    if (grid.row < NAMED_ROW || box.height < LABELLED_ROW) return null;
    const width = widthOf(name, 11, 700);
    return box.width >= width + 4 && label(box.x + box.width - width - 2.5, box.y + 10, 'strong', name);
  }

  function scales(view, grid, label) {
    const {tree} = view.frame;
    const tick = (version, style) =>
      label(grid.x(version + 0.5) - widthOf(`${version}`, 11) / 2, grid.bottom + 13, style, `${version}`);
    const step = roundStep((widthOf(`${tree.clock}`, 11) + 8) / grid.column);
    const keyStep = Math.ceil(14 / grid.row);
    return [
      tick(view.version, 'chosen'),
      Array.from({length: Math.floor(tree.clock / step) + 1}, (_, i) => tick(i * step, '')),
      tree.keys.map((key, rank) => rank % keyStep === 0
        && text(grid.left - 6, grid.line(rank) + 3.5, 'small end', Dom.fit(key, WIDEST_KEY, 11)))];
  }

  function snapshotFlags({snapshots}, grid, room, label) {
    return [...new Set(snapshots.map(snapshot => snapshot.version))].map(version => {
      const names = snapshots.filter(other => other.version === version).map(other => other.name).filter(Boolean);
      const caption = Dom.fit(`snapshot ${names.join(', ')}`.trim(), 120, 11), x = grid.x(version + 0.5);
      const width = widthOf(caption, 11);
      return [
        svg('path', {class: 'record flag', d: `M${x - 3} ${TOP - 9}h6l-3 6z`}),
        label(x + 8 + width < room.width ? x + 8 : x - 8 - width, TOP - 4, '', caption)];
    });
  }

  /** Hatches each run of versions that are gone, over whatever is left of their nodes. */
  function holes(tree, grid, label) {
    const kept = [...tree.keptBehindHorizon, tree.horizon], height = grid.bottom - TOP;
    return kept.map((to, i) => {
      const left = grid.x(i === 0 ? 0 : kept[i - 1] + 1), width = grid.x(to) - left;
      if (width <= 0) return null;
      const strokes = [];
      for (let x = 10; x < width + height; x += 10) {
        strokes.push(`M${left + Math.min(x, width)} ${TOP + Math.max(0, x - width)}L${left + Math.max(0, x - height)} ${TOP + Math.min(x, height)}`);
      }
      return [
        svg('rect', {class: 'reclaimed', x: left, y: TOP, width, height}),
        svg('path', {class: 'hatching', d: strokes.join('')}),
        width > 60 && label(left + width / 2 - 24, TOP + height / 2, '', 'reclaimed')];
    });
  }

  function horizon(tree, grid, label) {
    const x = grid.x(tree.horizon), width = widthOf('horizon', 11, 700);
    return [
      svg('path', {class: 'horizon', d: `M${x} ${TOP - 13}V${grid.bottom}`}),
      label(x - width - 4 > 0 ? x - width - 4 : x + 4, TOP - 4, 'strong', 'horizon')];
  }

  /** What two snapshots differ by can only have been written between their versions, and so lies in one rectangle. */
  function changes({older, newer, low, high, keys}, grid) {
    const between = {birth: older + 1, death: newer + 1}, box = rectangle({...between, low, high}, grid);
    return [
      keys.map(rank => svg('rect', {class: 'differs', ...rectangle({...between, low: rank, high: rank + 1}, grid)})),
      svg('rect', {class: 'compared', ...box, width: Math.max(1, box.width), height: Math.max(1, box.height)})];
  }

  /** Draws the plane, and returns the pixels at which the first and the last version stand. */
  function draw(element, view) {
    const {tree} = view.frame;
    const room = Canvas.room(element), grid = axes(tree, room), label = labeller();
    const nodes = tree.nodes.filter(node => node.linked), leaves = nodes.filter(node => node.level === 0);
    const showsHorizon = tree.horizon > 0 && view.show.includes('horizon');
    const isInSight = (x, width) => [x, x + width].every(edge => TreeView.isKept(tree, Math.floor((edge - grid.left) / grid.column)));
    const labelInSight = (x, y, style, content) => isInSight(x, widthOf(content, 11)) && label(x, y, style, content);
    const names = leaves.map(leaf => leafName(leaf, grid, labelInSight));
    Canvas.paint(element, {...room, draw: () => svg('g', {class: !grid.roomy && 'dense'},
      leaves.map(leaf => svg('rect', {
        class: classes({area: true, dead: leaf.death !== null, made: leaf.made}), 'data-node': leaf.id, ...rectangle(leaf, grid)})),
      records(leaves, grid, labelInSight),
      holes(tree, grid, label),
      svg('rect', {class: 'band', x: grid.x(view.version), y: TOP, width: Math.max(1.5, grid.column), height: grid.bottom - TOP}),
      tree.changes && changes(tree.changes, grid),
      nodes.map(node => svg('rect', {class: 'ring', 'data-node': node.id, ...rectangle(node, grid)})),
      names,
      scales(view, grid, label),
      showsHorizon && horizon(tree, grid, label),
      snapshotFlags(view.frame, grid, room, label))});
    return {first: grid.x(0.5) * room.unit, last: grid.x(tree.clock + 0.5) * room.unit};
  }

  return {draw};
})();
