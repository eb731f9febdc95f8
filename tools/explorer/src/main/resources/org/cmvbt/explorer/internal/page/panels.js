'use strict';

/** The panels that are text. Each takes what the stage has on show. */
const Panels = (() => {
  const {html, put, byId, badge, quiet, classes} = Dom;
  const {linked} = Prose;

  /** How many items of a list are on show, with the pseudo-code below it and without. */
  const FEW_CHIPS = 3, MANY_CHIPS = 12;

  /** A column for each thread or transaction, and a row for each call. */
  function calls({frame, cast}) {
    const names = [...new Set([...Object.keys(cast), ...frame.calls.map(call => call.who)])].sort();
    const cell = ({operation, result, failed}) => [
      html('code', {}, operation), result.parts.length > 0 && html('b', {class: failed && 'failed'}, ' → ', Prose.phrase(result, null))];
    put(byId('calls'), html('table', {class: 'grid'},
      html('tr', {}, names.map(name => html('th', {scope: 'col'}, badge(name), ' ', cast[name]))),
      frame.calls.map(call => html('tr', {}, names.map(name =>
        html('td', {class: name === call.who && call.recent && 'recent'}, name === call.who && cell(call)))))));
    byId('calls').scrollTop = byId('calls').scrollHeight;
  }

  function table({table: rows}) {
    put(byId('table'), html('table', {class: 'grid'},
      rows.map((row, i) => html('tr', {}, row.map(words => html(i === 0 ? 'th' : 'td', {}, Prose.inline(words)))))));
  }

  /** A list of chips. A long one shows the last few and those that matter to the picture or the text, until it is opened. */
  function chips(name, items, {show, selected, mentioned}) {
    const list = html('dd'), most = show.includes('code') ? FEW_CHIPS : MANY_CHIPS;
    const fill = shown => put(list,
      items.length === 0 && quiet('none'),
      shown.length < items.length && Dom.button(`${items.length - shown.length} more`, {class: 'more'}, () => fill(items)),
      shown.map(({node, words}) => html('span', {class: 'chip', 'data-node': node}, words)));
    const matters = item => item.matters || item.node === selected || mentioned.includes(item.node);
    return [html('dt', {}, linked(name)), fill(items.filter((item, i) => i >= items.length - most || matters(item)))];
  }

  function roots({frame: {tree}, version}) {
    const remark = root => root.overtaken ? ', overtaken' : root.latched && root === tree.roots.at(-1) ? ', latched' : '';
    const inUse = tree.roots.findLast(root => root.version <= version);
    return tree.roots.map(root => ({node: root.node, words: `v${root.version}: ${TreeView.name(root.node)}${remark(root)}`, matters: root === inUse}));
  }

  /** A snapshot keeps its root, which is worth saying once root* has lost it. */
  function snapshots({frame, version: onShow}) {
    return frame.snapshots.map(({name, version}) => {
      const root = version < frame.tree.roots[0].version ? TreeView.rootAt(frame.tree, version) : undefined;
      const words = `${name && `${name} at `}v${version}${root ? `, with root ${TreeView.name(root.id)}` : ''}`;
      return {node: root?.id, words, matters: version === onShow};
    });
  }

  function graves({frame: {tree}}) {
    const births = new Map(tree.nodes.map(node => [node.id, node.birth]));
    return tree.graveyard.map(({id, death}) => {
      const kept = death <= tree.horizon && tree.keptBehindHorizon.some(version => births.get(id) <= version && version < death);
      return {node: id, words: `${TreeView.name(id)} died v${death}${kept ? ', kept' : ''}`, matters: kept};
    });
  }

  function state(view) {
    const {tree, threads} = view.frame, has = part => view.show.includes(part);
    const counter = name => html('div', {}, html('span', {}, linked(name)), html('b', {id: name}, `${tree[name]}`));
    const columns = [has('pins') && 'pin', has('marks') && 'mark'].filter(Boolean);
    const active = threads.filter(thread => thread.operation !== null || thread.mark !== null);
    const running = html('table', {},
      html('tr', {}, ['thread', 'call', ...columns].map(heading => html('th', {scope: 'col'}, linked(heading)))),
      active.map(thread => html('tr', {'data-node': thread.node},
        html('td', {}, badge(thread.name)),
        html('td', {class: 'command'}, thread.operation ?? quiet('idle')),
        columns.map(column => html('td', {}, thread[column] === null ? quiet('–') : `${thread[column]}`)))));
    put(byId('state'),
      html('div', {class: 'counters'}, has('clock') && counter('clock'), has('marks') && counter('visible'), has('horizon') && counter('horizon')),
      (has('threads') || columns.length > 0) && (active.length > 0 ? running : !has('clock') && quiet('No call is running.')),
      html('dl', {class: 'lists'},
        has('roots') && chips('root*', roots(view), view),
        has('clock') && chips('snapshots', snapshots(view), view),
        has('graveyard') && chips('graveyard', graves(view), view)));
  }

  /** The listings as a faulty tree runs them, without the lines that have yet to be taught. */
  function listings({fault, show}) {
    const {code: changed = {}, moved = {}} = CONTENT.course.faults.find(({name}) => name === fault) ?? {};
    return CONTENT.code.map(listing => {
      const place = row => listing.rows.findIndex(other => other.id === (moved[row.id] ?? row.id)) + (row.id in moved ? 0.5 : 0);
      const rows = [...listing.rows].sort((a, b) => place(a) - place(b)).filter(row => Prose.isTaught(row.text, show));
      return {...listing, rows: rows.map(row => ({...row, text: changed[row.id] ?? row.text, patched: row.id in changed}))};
    });
  }

  /** Opens the listings that threads are in, or else the first with a patched line. */
  function code(view) {
    const all = listings(view), at = row => view.frame.threads.filter(thread => thread.line === row.id);
    const busy = all.filter(listing => listing.rows.some(row => at(row).length > 0));
    const faulty = all.find(listing => listing.rows.some(row => row.patched));
    const open = busy.length > 0 ? busy : [faulty ?? all[0]];
    const line = (row, seen) => html('div', {class: classes({line: true, current: at(row).length > 0, patched: row.patched})},
      html('span', {class: 'text'}, linked(row.text, seen), row.patched && ' ⚠'),
      at(row).map(thread => badge(thread.name)));
    const excerpt = (rows, reach, seen = new Set()) => {
      const current = rows.flatMap((row, i) => at(row).length > 0 ? [i] : []);
      const kept = i => current.length === 0 || current.some(other => Math.abs(other - i) <= reach);
      return rows.map((row, i) => kept(i) ? line(row, seen) : (i === 0 || kept(i - 1)) && html('div', {class: 'line'}, '⋮'));
    };
    const shown = all.filter(listing => view.allListings || listing === faulty || open.includes(listing));
    // All current lines must be in view at once, so lines far from them are left out until they are.
    const panel = byId('code');
    for (const reach of [Infinity, 7, 5, 4, 3, 2, 1, 0]) {
      put(panel, shown.map(listing => html('details', {open: open.includes(listing) && ''},
        html('summary', {}, listing.name, html('span', {}, `${listing.source} of the paper`)), excerpt(listing.rows, reach))));
      if (panel.scrollHeight <= panel.clientHeight) break;
    }
    panel.scrollTop = 0;
  }

  return {calls, table, state, code};
})();
