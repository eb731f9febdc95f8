'use strict';

/** Draws the nodes of one version: all of them, or for a large tree an outline and one path. */
const TreeView = (() => {
  const {svg, text, classes, fit} = Dom;
  const NARROWEST = 108, WIDEST = 170, HEAD = 20, ROW = 16, FOOT = 17, TAG = 13, TOP = 20;
  const GAP = 10, LEVEL_GAP = 28, PATH_GAP = 22, OUTLINE_ROW = 10;

  /** Up to so many leaves are all drawn, even if the picture then has to scroll. */
  const ALWAYS_WHOLE = 12, ALWAYS_WHOLE_IF_NARROW = 4;

  /** So many letters always fit in an entry. */
  const SHORT_TEXT = 5;

  const DELETED = '✕ deleted';

  const name = id => `N${id}`;
  const key = (tree, rank) => rank < 0 ? '−∞' : rank >= tree.keys.length ? '∞' : tree.keys[rank];
  const isAlive = (node, version) => node.linked && node.birth <= version && (node.death === null || version < node.death);
  const contains = (outer, inner) => outer.low <= inner.low && inner.high <= outer.high;

  /** A leaf shows its free slots. An inner node does not, which leaves more height for the letters. */
  const slots = (tree, node) => node.level === 0 ? tree.capacity : node.entries.length;
  const tagsTop = (view, node) => HEAD + slots(view.frame.tree, node) * ROW + (view.show.includes('counts') ? FOOT : 0);
  const cardHeight = (view, ...nodes) => Math.max(0, ...nodes.map(node => tagsTop(view, node) + TAG * tags(view, node).length));

  /** One width for all cards, which fits their longest row if it can. */
  function cardWidth(tree, nodes) {
    const row = entry => entry.child === null
      ? `${key(tree, entry.low)} ${entry.value ?? DELETED} v${entry.version}` : `${range(tree, entry)}${name(entry.child)}v${entry.version}`;
    const longest = nodes.flatMap(node => node.entries.map(row)).reduce((a, b) => b.length > a.length ? b : a, '');
    return Math.min(WIDEST, Math.max(NARROWEST, Dom.widthOf(longest) + 20));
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
    return Array.from(rows, row => (row ?? []).sort((a, b) => a.low - b.low));
  }

  /** Nodes outside the version that matter now: selected, under a thread, not yet linked, just killed or written when dead. */
  function ghosts({frame, version, selected}, killed) {
    const now = version === frame.tree.clock;
    const matters = node => !node.linked || killed.includes(node.id) || frame.threads.some(t => t.node === node.id)
      || (node.level === 0 && node.death !== null && node.entries.some(entry => entry.version > node.death));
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
    const keyWidth = Math.min(width * 0.4, Math.max(16, ...node.entries.map(other => Dom.widthOf(key(tree, other.low), 12.5, 700))));
    const cells = node.level === 0
      ? [text(6, base, 'strong', fit(key(tree, entry.low), keyWidth, 12.5, 700)),
         entry.value === null ? text(11 + keyWidth, base, 'small', Dom.widthOf(DELETED, 11) > right - 11 - keyWidth ? '✕' : DELETED)
           : text(11 + keyWidth, base, '', fit(entry.value, right - 11 - keyWidth))]
      : [text(6, base, 'small', range(tree, entry, right - 10 - Dom.widthOf(name(entry.child), 11, 700), 11)),
         text(right, base, 'small strong end', name(entry.child))];
    const meaning = node.level > 0 ? `${range(tree, entry)} is in ${name(entry.child)}`
      : `${key(tree, entry.low)} ${entry.value === null ? 'is deleted' : `= ${entry.value}`}`;
    return svg('g', {
        class: classes({
          entry: true, replaced, uncommitted, later: entry.version > view.version, changed: entry.changed,
          tombstone: node.level === 0 && entry.value === null}),
        'data-key': node.level === 0 && entry.low, 'data-node': child},
      svg('title', {}, `${meaning} from version ${entry.version}${uncommitted ? ', uncommitted' : ''}`),
      uncommitted ? svg('rect', {x: 2.5, y: y + 2, width: width - 5, height: ROW - 3}) : svg('rect', {y, width, height: ROW}),
      cells,
      text(width - 5, base, 'small end', version),
      replaced && svg('line', {class: 'strike', x1: 4, x2: width - 4, y1: y + ROW / 2, y2: y + ROW / 2}));
  }

  const showsLatch = (view, node) => node.latched && view.show.includes('threads');

  function tags(view, node) {
    const dead = node.death !== null;
    return [
      !node.linked && 'not linked yet',
      dead && `died at v${node.death}`,
      showsLatch(view, node) && (node.retired ? 'retired' : 'latched'),
      showsLatch(view, node) && node.overtaken && 'overtaken',
      !dead && node.linked && !node.safe && 'unsafe',
    ].filter(Boolean);
  }

  function card(view, node, x, y) {
    const {frame: {tree, threads, read}, width} = view;
    const foot = tagsTop(view, node), height = cardHeight(view, node);
    const ghost = !isAlive(node, view.version), {made, changed} = node;
    const rule = (style, slot) => svg('line', {class: style, x2: width, y1: HEAD + slot * ROW, y2: HEAD + slot * ROW});
    return svg('g', {
        class: classes({card: true, ghost, latched: showsLatch(view, node), made, changed, read: read.includes(node.id)}),
        transform: `translate(${x} ${y})`, 'data-node': node.id},
      changed && !ghost && svg('rect', {class: 'halo', x: -2.5, y: -2.5, width: width + 5, height: height + 5, rx: 5}),
      svg('rect', {class: 'body', width, height, rx: 3}),
      svg('rect', {class: 'head', width, height: HEAD, rx: 3}),
      text(6, 14.5, 'strong', name(node.id)),
      text(width - 5, 14.5, 'small end', node.low < 0 && node.high >= tree.keys.length ? 'all keys'
        : range(tree, node, width - 16 - Dom.widthOf(name(node.id), 12.5, 700), 11)),
      node.entries.map((entry, slot) => entryRow(view, node, entry, slot)),
      Array.from({length: slots(tree, node)}, (_, slot) => HEAD + (slot + 1) * ROW < height && rule('slot', slot + 1)),
      view.show.includes('threads') && rule('committed', node.live + node.dead),
      view.show.includes('counts') && text(width / 2, foot - 4.5, 'small middle', `${node.live} live, ${node.dead} dead`),
      svg('rect', {class: 'outline', width, height, rx: 3}),
      tags(view, node).map((tag, i) => {
        const word = Prose.termsIn(tag)[0]?.word;
        return svg('text', {x: width / 2, y: foot + TAG * (i + 1) - 4.5, class: classes({tags: true, middle: true, term: word}), 'data-word': word}, tag);
      }),
      threads.filter(thread => thread.node === node.id).map((thread, i) =>
        svg('g', {class: `token role-${thread.name}`, transform: `translate(${11 + 21 * i} -8)`},
          svg('circle', {r: 10}), text(0, 4.5, 'middle', thread.name))));
  }

  /** From the root to a leaf, by way of the selected node, or else of the key that was last written or asked for. */
  function path({frame: {tree}, selected}, rows) {
    const rank = tree.nodes.find(node => node.id === selected)?.low ?? tree.focus ?? -1;
    return rows.map(row => row.findLast(node => node.low <= rank)).filter(Boolean).reverse();
  }

  /** Every node as a card. The ghosts stand to the right of the leaves, or if they are to `wrap` below them, so many to a row. */
  function whole(view, rows, outside, wrap = 0) {
    const {width} = view, column = width + GAP;
    const tops = [];
    for (let level = rows.length - 1, y = TOP; level >= 0; y += cardHeight(view, ...rows[level--]) + LEVEL_GAP) tops[level] = y;
    const places = new Map(), edges = [];
    let treeWidth = 0;
    rows.forEach((row, level) => {
      let free = GAP / 2;
      for (const node of row) {
        // In a faulty tree, a node may have lost its children.
        const children = level === 0 ? [] : rows[level - 1].filter(child => contains(node, child)).map(c => places.get(c));
        const x = Math.max(free, children.length && (children[0].x + children.at(-1).x) / 2);
        places.set(node, {x, y: tops[level]});
        free = x + column;
        treeWidth = Math.max(treeWidth, free - GAP / 2);
        children.forEach((child, i) => edges.push(
          `M${x + width * (i + 1) / (children.length + 1)} ${tops[level] + cardHeight(view, node)}L${child.x + width * 0.6} ${child.y}`));
      }
    });
    const bottom = tops[0] + cardHeight(view, ...rows[0]) + GAP, ghostHeight = cardHeight(view, ...outside);
    outside.forEach((node, i) => places.set(node, wrap
      ? {x: GAP / 2 + (i % wrap) * column, y: bottom + TOP + Math.floor(i / wrap) * (TOP + ghostHeight)}
      : {x: treeWidth + 1.5 * GAP + i * column, y: tops[0]}));
    const right = Math.max(treeWidth, ...outside.map(node => places.get(node).x + width + GAP / 2));
    const height = Math.max(bottom - GAP, ...outside.map(node => places.get(node).y + ghostHeight)) + 5;
    const divider = wrap ? `M0 ${bottom}H${right}` : `M${treeWidth + GAP / 2} ${tops[0] - TOP}V${height}`;
    const focus = places.get(outside.find(node => node.id === view.selected) ?? path(view, rows).at(-1));
    return {
      width: right,
      height,
      focus: focus && {x: focus.x + width / 2, y: height},
      draw: () => [
        svg('path', {class: 'edge', d: edges.join('')}),
        outside.length > 0 && svg('path', {class: 'divider', d: divider}),
        [...places].map(([node, {x, y}]) => card(view, node, x, y))]};
  }

  /** Every node as a cell of an outline, above the cards of one path. */
  function outline(view, rows, outside, room) {
    const {threads} = view.frame;
    const onPath = path(view, rows);
    const others = rows.flat().filter(node => !onPath.includes(node) && threads.some(thread => thread.node === node.id));
    const cards = [...onPath, ...others, ...outside];
    const top = rows.length * OUTLINE_ROW + 18;
    const column = view.width + PATH_GAP;
    const arrangement = columns => {
      const tops = [top];
      for (let i = 0; i < cards.length; i += columns) tops.push(tops.at(-1) + TOP + cardHeight(view, ...cards.slice(i, i + columns)));
      return {columns, tops, width: Math.max(280, columns * column), height: tops.at(-1) + 5};
    };
    // On a narrow screen the panel grows downwards, so only the width counts.
    const scale = size => Canvas.narrow.matches ? Math.min(Canvas.legible(), room.width / size.width) : Canvas.fitting(size, room);
    const best = cards.map((_, i) => arrangement(i + 1)).reduce((a, b) => scale(b) >= scale(a) ? b : a);
    const width = room.width / scale(best), left = (width - best.columns * column) / 2 + 16;
    const leafAt = new Map(rows[0].map((leaf, i) => [leaf.low, i]));
    const xOf = rank => (leafAt.get(rank) ?? rows[0].length) * width / rows[0].length;
    const cell = node => svg('rect', {
      class: classes({cell: true, 'on-path': onPath.includes(node), changed: node.changed}), 'data-node': node.id,
      x: xOf(node.low), width: Math.max(0, xOf(node.high) - xOf(node.low)),
      y: 2 + (rows.length - 1 - node.level) * OUTLINE_ROW, height: OUTLINE_ROW});
    const draw = () => [
      rows.flat().map(cell),
      text(width / 2, top - 3, 'small middle', `All ${rows.flat().length} nodes. Select one to see its path.`),
      cards.map((node, i) => {
        const x = left + (i % best.columns) * column, y = TOP + best.tops[Math.floor(i / best.columns)];
        const arrow = svg('path', {class: 'edge', d: `M${x - 14} ${y + 4}l6 6l-6 6`});
        return [i > 0 && i < onPath.length && arrow, card(view, node, x, y)];
      })];
    return {width, height: best.height, draw};
  }

  const rootAt = (tree, version) => levels({frame: {tree}, version}).at(-1)?.[0];

  const isKept = (tree, version) => version >= tree.horizon || tree.keptBehindHorizon.includes(version);

  /** Draws the tree, and returns whether it is large enough for an outline. */
  function draw(element, view) {
    const rows = levels(view), room = Canvas.room(element);
    if (!isKept(view.frame.tree, view.version) || rows.length === 0) {
      Canvas.paint(element, {width: 300, height: 60, draw: () => text(150, 34, 'middle', `Version ${view.version} has been reclaimed.`)});
      return false;
    }
    const across = room.width / Canvas.legible();
    const layOut = killed => {
      const outside = ghosts(view, killed), sized = {...view, width: cardWidth(view.frame.tree, [...rows.flat(), ...outside])};
      const isTooWide = whole(sized, rows, outside).width > across;
      return {outside, sized, isTooWide, wrap: isTooWide && Canvas.narrow.matches ? Math.max(1, Math.floor(across / (sized.width + GAP))) : 0};
    };
    // Nodes that have just died must not crowd out a wide tree, or a node that a thread stands on, unless the text speaks of them.
    const full = layOut(view.frame.killed), lean = layOut(view.frame.killed.filter(id => view.mentioned.includes(id)));
    const isCrowded = rows[0].length > 3 || lean.outside.length > 0 || (full.wrap > 0 && full.outside.length > full.wrap);
    const {outside, sized, wrap} = full.isTooWide && isCrowded ? lean : full;
    const all = whole(sized, rows, outside, wrap);
    const large = rows[0].length > (Canvas.narrow.matches ? ALWAYS_WHOLE_IF_NARROW : ALWAYS_WHOLE) && Canvas.fitting(all, room) < Canvas.legible();
    Canvas.paint(element, large && !view.whole ? outline(sized, rows, outside, room) : all, view.zoom);
    return large;
  }

  /** The id of the node that an arrow key leads to from the selected one. */
  function neighbour(view, arrow) {
    const rows = levels(view);
    const node = rows.flat().find(other => other.id === view.selected);
    if (!node) return rows.at(-1)?.[0]?.id ?? null;
    const row = rows[node.level];
    const next = {
      ArrowLeft: row[row.indexOf(node) - 1],
      ArrowRight: row[row.indexOf(node) + 1],
      ArrowUp: rows[node.level + 1]?.find(parent => contains(parent, node)),
      ArrowDown: rows[node.level - 1]?.find(child => contains(node, child)),
    }[arrow];
    return (next ?? node).id;
  }

  /** A card shortens long keys and values, so its description has them whole. */
  function longEntries(tree, {level, entries}) {
    const isLong = entry => key(tree, entry.low).length > SHORT_TEXT || entry.value?.length > SHORT_TEXT;
    const told = entry => `${key(tree, entry.low)} ${entry.value === null ? 'deleted' : `= ${entry.value}`} (v${entry.version})`;
    return level === 0 && entries.some(isLong) ? `: ${entries.map(told).join(', ')}` : '';
  }

  function describe(tree, node) {
    const life = node.death === null ? `born at version ${node.birth}` : `versions ${node.birth} to ${node.death - 1}`;
    return `${name(node.id)}: ${node.level === 0 ? 'leaf' : 'inner node'} for keys ${range(tree, node)}, ${life}, `
      + `${node.live} live and ${node.dead} dead entries${longEntries(tree, node)}.`;
  }

  return {draw, neighbour, describe, name, rootAt, isKept};
})();
