'use strict';

/** Draws the nodes of one version: all of them if they fit, and otherwise an outline and one path. */
const TreeView = (() => {
  const {svg, text, classes, fit} = Dom;
  const NARROWEST = 126, WIDEST = 170, HEAD = 20, ROW = 16, FOOT = 17, TAGS = 14, TOP = 20;
  const GAP = 12, LEVEL_GAP = 36, PATH_GAP = 22, OUTLINE_ROW = 10;
  const SMALLEST_SCALE = 0.7, LARGEST_SCALE = 1.6;

  const name = id => `N${id}`;
  const key = (tree, rank) => rank < 0 ? '−∞' : rank >= tree.keys.length ? '∞' : tree.keys[rank];
  const isAlive = (node, version) => node.linked && node.birth <= version && (node.death === null || version < node.death);
  const contains = (outer, inner) => outer.low <= inner.low && inner.high <= outer.high;

  /** A leaf shows its free slots. An inner node does not, which leaves more height for the letters. */
  const slots = (tree, node) => node.level === 0 ? tree.capacity : node.entries.length;
  const cardHeight = (tree, ...nodes) => HEAD + Math.max(...nodes.map(node => slots(tree, node))) * ROW + FOOT;

  /** One width for all cards, which fits their longest row if it can. */
  function cardWidth(tree, nodes) {
    const row = entry => entry.child === null
      ? `${key(tree, entry.low)} ${entry.value} v${entry.version}` : `${range(tree, entry)}${name(entry.child)}v${entry.version}`;
    const longest = nodes.flatMap(node => node.entries.map(row)).reduce((a, b) => b.length > a.length ? b : a, '');
    return Math.min(WIDEST, Math.max(NARROWEST, Dom.widthOf(longest) + 24));
  }

  /** The fences of a node or entry, each cut to a width if one is given. */
  function range(tree, {low, high}, width = Infinity, size) {
    const whole = `[${key(tree, low)}, ${key(tree, high)})`;
    if (Dom.widthOf(whole, size) <= width) return whole;
    const each = (width - 15) / 2;
    return `[${fit(key(tree, low), each, size)}, ${fit(key(tree, high), each, size)})`;
  }

  /** The nodes of a version by level, leaves first, each level in key order. */
  function levels({frame, version}) {
    const rows = [];
    for (const node of frame.tree.nodes.filter(node => isAlive(node, version))) (rows[node.level] ??= []).push(node);
    rows.forEach(row => row.sort((a, b) => a.low - b.low));
    return rows;
  }

  /** Nodes outside the version that matter now: selected, under a thread, not yet linked or just killed. */
  function ghosts({frame, version, selected}) {
    const now = version === frame.tree.clock;
    const matters = node => !node.linked || frame.killed.includes(node.id) || frame.threads.some(t => t.node === node.id);
    return frame.tree.nodes.filter(node => !isAlive(node, version) && (node.id === selected || (now && matters(node))))
      .sort((a, b) => a.level - b.level || a.low - b.low);
  }

  function entryRow(view, node, entry, slot) {
    const {frame: {tree}, width} = view;
    const y = HEAD + slot * ROW, base = y + 12.3;
    const replaced = entry.until !== null && entry.until <= view.version;
    const uncommitted = slot >= node.live + node.dead;
    const version = `v${entry.version}`;
    const right = width - 9 - Dom.widthOf(version, 11);
    // The id of a child that is gone may have passed to another node.
    const child = tree.nodes.some(other => other.id === entry.child && other.birth === entry.version) ? entry.child : null;
    const keyWidth = Math.min(width * 0.4, Math.max(22, ...node.entries.map(other => Dom.widthOf(key(tree, other.low), 12.5, 700))));
    const cells = node.level === 0
      ? [text(6, base, 'strong', fit(key(tree, entry.low), keyWidth, 12.5, 700)),
         text(13 + keyWidth, base, '', entry.value === null ? '✕' : fit(entry.value, right - 13 - keyWidth))]
      : [text(6, base, 'small', range(tree, entry, right - 10 - Dom.widthOf(name(entry.child), 11, 700), 11)),
         text(right, base, 'small strong end', name(entry.child))];
    const meaning = node.level > 0 ? `${range(tree, entry)} is in ${name(entry.child)}`
      : `${key(tree, entry.low)} ${entry.value === null ? 'is deleted' : `= ${entry.value}`}`;
    return svg('g', {
        class: classes({entry: true, replaced, uncommitted, later: entry.version > view.version}),
        'data-key': node.level === 0 && entry.low, 'data-node': child},
      svg('title', {}, `${meaning} from version ${entry.version}${uncommitted ? ', uncommitted' : ''}`),
      svg('rect', {y, width, height: ROW}),
      cells,
      text(width - 5, base, 'small end', version),
      replaced && svg('line', {class: 'strike', x1: 4, x2: width - 4, y1: y + ROW / 2, y2: y + ROW / 2}));
  }

  function tags(view, node) {
    const dead = node.death !== null;
    return [
      !node.linked && 'not linked yet',
      dead && `died at v${node.death}`,
      node.retired ? 'retired' : node.latched && 'latched',
      !dead && node.linked && !node.safe && 'unsafe',
      view.frame.read.includes(node.id) && 'read',
    ].filter(Boolean).slice(0, 2).join(' · ');
  }

  function card(view, node, x, y) {
    const {frame: {tree, threads, read}, width} = view;
    const status = cardHeight(tree, node), height = status + (tags(view, node) ? TAGS : 0);
    const rule = (style, slot) => svg('line', {class: style, x2: width, y1: HEAD + slot * ROW, y2: HEAD + slot * ROW});
    return svg('g', {
        class: classes({card: true, ghost: !isAlive(node, view.version), latched: node.latched, read: read.includes(node.id)}),
        transform: `translate(${x} ${y})`, 'data-node': node.id},
      svg('rect', {class: 'body', width, height, rx: 3}),
      svg('rect', {class: 'head', width, height: HEAD, rx: 3}),
      text(6, 14.5, 'strong', name(node.id)),
      text(width - 5, 14.5, 'small end', range(tree, node, width - 16 - Dom.widthOf(name(node.id), 12.5, 700), 11)),
      Array.from({length: slots(tree, node)}, (_, slot) => rule('slot', slot + 1)),
      node.entries.map((entry, slot) => entryRow(view, node, entry, slot)),
      rule('committed', node.live + node.dead),
      text(width / 2, status - 4.5, 'small middle', `${node.live} live, ${node.dead} dead`),
      svg('rect', {class: 'outline', width, height, rx: 3}),
      text(width / 2, height - 5.5, 'tags middle', tags(view, node)),
      threads.filter(thread => thread.node === node.id).map((thread, i) =>
        svg('g', {class: `token role-${thread.name}`, transform: `translate(${11 + 21 * i} -8)`},
          svg('circle', {r: 10}), text(0, 4.5, 'middle', thread.name))));
  }

  /** Every node as a card, with the ghosts to the right of the leaves. */
  function whole(view, rows, outside) {
    const {frame: {tree}, width} = view, column = width + GAP;
    const tops = [];
    for (let level = rows.length - 1, y = TOP; level >= 0; y += cardHeight(tree, ...rows[level--]) + LEVEL_GAP) tops[level] = y;
    const treeWidth = rows[0].length * column, ghostLeft = treeWidth + 2 * GAP;
    const size = {
      width: outside.length ? ghostLeft + outside.length * column : treeWidth,
      height: tops[0] + cardHeight(tree, rows[0][0]) + TAGS + 2};
    const draw = () => {
      const places = new Map(), edges = [];
      rows.forEach((row, level) => row.forEach((node, index) => {
        const children = level === 0 ? [] : rows[level - 1].filter(child => contains(node, child)).map(c => places.get(c));
        const x = level === 0 ? GAP / 2 + index * column : (children[0].x + children.at(-1).x) / 2;
        places.set(node, {x, y: tops[level]});
        const below = tops[level] + cardHeight(tree, node) + (tags(view, node) ? TAGS : 0);
        children.forEach((child, i) => edges.push(svg('path', {
          class: 'edge', d: `M${x + width * (i + 1) / (children.length + 1)} ${below}L${child.x + width * 0.6} ${child.y}`})));
      }));
      outside.forEach((node, i) => places.set(node, {x: ghostLeft + GAP / 2 + i * column, y: tops[0]}));
      const divider = svg('path', {class: 'divider', d: `M${treeWidth + GAP} ${tops[0] - TOP}V${size.height}`});
      return [edges, outside.length > 0 && divider, [...places].map(([node, {x, y}]) => card(view, node, x, y))];
    };
    return {...size, draw};
  }

  /** From the root to a leaf, by way of the selected node, or else of one that a thread stands on. */
  function path(view, rows) {
    const wanted = [view.selected, ...view.frame.threads.map(thread => thread.node), view.frame.read.at(-1)]
      .map(id => view.frame.tree.nodes.find(node => node.id === id)).find(Boolean) ?? rows[0][0];
    return rows.map(row => row.find(node => node.low <= wanted.low && wanted.low < node.high)).reverse();
  }

  /** Every node as a cell of an outline, above the cards of one path. */
  function outline(view, rows, outside, room) {
    const {tree, threads} = view.frame;
    const onPath = path(view, rows);
    const others = rows.flat().filter(node => !onPath.includes(node) && threads.some(thread => thread.node === node.id));
    const cards = [...onPath, ...others, ...outside];
    const top = rows.length * OUTLINE_ROW + 18;
    const column = view.width + PATH_GAP;
    const arrangement = columns => {
      const tops = [top];
      for (let i = 0; i < cards.length; i += columns) tops.push(tops.at(-1) + TOP + cardHeight(tree, ...cards.slice(i, i + columns)) + TAGS);
      return {columns, tops, width: columns * column, height: tops.at(-1) + 2};
    };
    const best = cards.map((_, i) => arrangement(i + 1)).reduce((a, b) => scale(b, room) > scale(a, room) ? b : a);
    const width = room.width / scale(best, room), left = (width - best.width) / 2 + 16;
    const leafAt = new Map(rows[0].map((leaf, i) => [leaf.low, i]));
    const xOf = rank => (leafAt.get(rank) ?? rows[0].length) * width / rows[0].length;
    const cell = node => svg('rect', {
      class: classes({cell: true, 'on-path': onPath.includes(node)}), 'data-node': node.id,
      x: xOf(node.low), width: xOf(node.high) - xOf(node.low),
      y: 2 + (rows.length - 1 - node.level) * OUTLINE_ROW, height: OUTLINE_ROW});
    const draw = () => [
      rows.flat().map(cell),
      text(width / 2, top - 3, 'small middle', `All ${rows.flat().length} nodes, root at the top. Select one to see its path.`),
      cards.map((node, i) => {
        const x = left + (i % best.columns) * column, y = TOP + best.tops[Math.floor(i / best.columns)];
        const arrow = svg('path', {class: 'edge', d: `M${x - 14} ${y + 4}l6 6l-6 6`});
        return [i > 0 && i < onPath.length && arrow, card(view, node, x, y)];
      })];
    return {width, height: best.height, draw};
  }

  const scale = (size, room) => Math.min(LARGEST_SCALE, room.width / size.width, room.height / size.height);

  function layout(view, room) {
    if (view.version < view.frame.tree.horizon) {
      return {...room, draw: () => text(room.width / 2, room.height / 2, 'middle', 'This version has been reclaimed.')};
    }
    const rows = levels(view), outside = ghosts(view);
    const sized = {...view, width: cardWidth(view.frame.tree, [...rows.flat(), ...outside])};
    const all = whole(sized, rows, outside);
    return scale(all, room) >= SMALLEST_SCALE || rows[0].length <= 2 ? all : outline(sized, rows, outside, room);
  }

  function draw(element, view) {
    const room = Dom.room(element);
    const chosen = layout(view, room);
    const width = room.width / scale(chosen, room), height = room.height / scale(chosen, room);
    element.setAttribute('viewBox', `${(chosen.width - width) / 2} ${(chosen.height - height) / 2} ${width} ${height}`);
    element.replaceChildren(svg('g', {}, chosen.draw()));
  }

  /** The id of the node that an arrow key leads to from the selected one. */
  function neighbour(view, arrow) {
    const rows = levels(view);
    const node = rows.flat().find(other => other.id === view.selected);
    if (!node) return rows.at(-1)?.[0].id ?? null;
    const row = rows[node.level];
    const next = {
      ArrowLeft: row[row.indexOf(node) - 1],
      ArrowRight: row[row.indexOf(node) + 1],
      ArrowUp: rows[node.level + 1]?.find(parent => contains(parent, node)),
      ArrowDown: rows[node.level - 1]?.find(child => contains(node, child)),
    }[arrow];
    return (next ?? node).id;
  }

  function describe(tree, node) {
    const life = node.death === null ? `born at version ${node.birth}` : `versions ${node.birth} to ${node.death - 1}`;
    return `${name(node.id)}: ${node.level === 0 ? 'leaf' : 'inner node'} for keys ${range(tree, node)}, ${life}, `
      + `${node.live} live and ${node.dead} dead entries.`;
  }

  return {draw, neighbour, describe, name};
})();
