'use strict';

/** The panels that are text: what happened, the shared state and the pseudo-code. */
const Panels = (() => {
  const {html, byId, badge, classes} = Dom;
  const MOST_CHIPS = 3;
  const quiet = words => html('span', {class: 'quiet'}, words);

  function log({notes}) {
    const panel = byId('log');
    panel.replaceChildren(...notes.map(note => html('div', {class: 'note'},
      html('p', {class: 'command'}, note.command), note.sentences.map(sentence => html('p', {}, sentence)))));
    if (notes.length === 0) panel.append(quiet('Nothing yet.'));
    showLatest();
  }

  function showLatest() {
    byId('log').scrollTop = byId('log').scrollHeight;
    fadeLog();
  }

  function fadeLog() {
    byId('log').classList.toggle('clipped', byId('log').scrollTop > 0);
  }

  /** The last few items of a list. */
  function chips(items, chip) {
    const hidden = items.length - MOST_CHIPS;
    return html('dd', {}, items.length === 0 && quiet('none'), hidden > 0 && quiet(`+${hidden}`), items.slice(-MOST_CHIPS).map(chip));
  }

  function state({tree, threads, snapshots}) {
    const counter = (name, meaning) => html('div', {title: meaning}, html('span', {}, name), html('b', {id: name}, `${tree[name]}`));
    const chip = (node, words) => html('span', {class: 'chip', 'data-node': node}, words);
    const number = value => html('td', {}, value === null ? quiet('–') : `${value}`);
    const shown = threads.filter(thread => thread.name !== 'main' || thread.mark !== null);
    byId('state').replaceChildren(
      html('div', {class: 'counters'},
        counter('clock', 'The last version issued'),
        counter('visible', 'The newest version known to be complete. Whoever needs it works it out anew.'),
        counter('horizon', 'The oldest version that is still kept')),
      html('table', {},
        html('tr', {}, ['thread', 'operation', 'pin', 'mark'].map(heading => html('th', {scope: 'col'}, heading))),
        shown.map(thread => html('tr', {'data-node': thread.node},
          html('td', {}, badge(thread.name)),
          html('td', {class: 'command'}, thread.operation ?? quiet('idle')),
          number(thread.pin), number(thread.mark)))),
      html('dl', {class: 'lists'},
        html('dt', {}, 'root*'),
        chips(tree.roots, root =>
          chip(root.node, `v${root.version}: ${TreeView.name(root.node)}${root.latched && root === tree.roots.at(-1) ? ', latched' : ''}`)),
        html('dt', {}, 'snapshots'),
        chips(snapshots, snapshot => chip(null, `${snapshot.name || 'a query'} at v${snapshot.version}`)),
        html('dt', {}, 'graveyard'),
        chips(tree.graveyard.filter(grave => grave.id > 0), grave => chip(grave.id, `${TreeView.name(grave.id)} died v${grave.death}`))));
  }

  /** Opens the listings that threads are in, and those with a patched line if none is. */
  function code({threads}, patched) {
    const at = row => threads.filter(thread => thread.line === row.id);
    const busy = CONTENT.code.filter(listing => listing.rows.some(row => at(row).length > 0));
    const faulty = CONTENT.code.filter(listing => listing.rows.some(row => row.id in patched));
    const open = busy.length > 0 ? busy : [faulty[0] ?? CONTENT.code[0]];
    const line = row => html('div', {class: classes({line: true, current: at(row).length > 0, patched: row.id in patched})},
      html('span', {class: 'text'}, row.id in patched ? `${patched[row.id]} ⚠` : row.text),
      at(row).map(thread => badge(thread.name)));
    const excerpt = (rows, reach) => {
      const current = rows.flatMap((row, i) => at(row).length > 0 ? [i] : []);
      const kept = i => current.length === 0 || current.some(other => Math.abs(other - i) <= reach);
      return rows.map((row, i) => kept(i) ? line(row) : (i === 0 || kept(i - 1)) && html('div', {class: 'line'}, '⋮'));
    };
    // All current lines must be in view at once, so lines far from them are left out until they are.
    const panel = byId('code');
    for (const reach of [Infinity, 7, 5, 4, 3, 2, 1, 0]) {
      panel.replaceChildren(...CONTENT.code.map(listing => html('details', {open: open.includes(listing) && ''},
        html('summary', {}, listing.name, html('span', {}, listing.source)), excerpt(listing.rows, reach))));
      if (panel.scrollHeight <= panel.clientHeight) break;
    }
    panel.scrollTop = 0;
  }

  byId('log').addEventListener('scroll', fadeLog);
  new ResizeObserver(showLatest).observe(byId('log'));

  return {log, state, code};
})();
