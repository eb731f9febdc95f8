'use strict';

/** The panels that are text. Each takes what the stage has on show. */
const Panels = (() => {
  const {html, put, byId, badge, classes} = Dom;
  const {linked} = Prose;
  const MOST_CHIPS = 3;
  const quiet = words => html('span', {class: 'quiet'}, words);

  function log({frame: {notes}, show}) {
    const seen = new Set();
    const told = ({command, sentences}) => {
      const taught = sentences.filter(sentence => Prose.isTaught(sentence, show));
      return html('div', {class: 'note'},
        html('p', {class: 'command'}, command),
        taught.map(sentence => html('p', {}, linked(sentence, seen))),
        taught.length === 0 && quiet('Bookkeeping that does not matter here.'));
    };
    // The latest note, which is always in view, is the first to get a word's lookup.
    put(byId('log'), notes.toReversed().map(told).reverse(), notes.length === 0 && quiet('Nothing yet.'));
    showLatest();
  }

  function showLatest() {
    byId('log').scrollTop = byId('log').scrollHeight;
    fadeLog();
  }

  function fadeLog() {
    byId('log').classList.toggle('clipped', byId('log').scrollTop > 0);
  }

  /** A column for each thread or transaction, and a row for each call. */
  function calls({frame, cast}) {
    const names = [...new Set([...Object.keys(cast), ...frame.calls.map(call => call.who)])].sort();
    const cell = ({operation, result}) => [
      html('code', {}, operation), result && html('b', {class: /^conflict|^refused|^crashed/.test(result) && 'failed'}, ` → ${result}`)];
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

  /** The last few items of a list. */
  function chips(name, items, chip) {
    const hidden = items.length - MOST_CHIPS;
    return [
      html('dt', {}, linked(name)),
      html('dd', {}, items.length === 0 && quiet('none'), hidden > 0 && quiet(`${hidden} more,`), items.slice(-MOST_CHIPS).map(chip))];
  }

  function state({frame: {tree, threads, snapshots}, show}) {
    const has = part => show.includes(part);
    const counter = name => html('div', {}, html('span', {}, linked(name)), html('b', {id: name}, `${tree[name]}`));
    const chip = (node, words) => html('span', {class: 'chip', 'data-node': node}, words);
    const rootState = root => root.overtaken ? ', overtaken' : root.latched && root === tree.roots.at(-1) ? ', latched' : '';
    const columns = [has('pins') && 'pin', has('marks') && 'mark'].filter(Boolean);
    const active = threads.filter(thread => thread.operation !== null || thread.mark !== null);
    put(byId('state'),
      html('div', {class: 'counters'}, counter('clock'), has('marks') && counter('visible'), has('horizon') && counter('horizon')),
      has('threads') && active.length > 0 && html('table', {},
        html('tr', {}, ['thread', 'call', ...columns].map(heading => html('th', {scope: 'col'}, linked(heading)))),
        active.map(thread => html('tr', {'data-node': thread.node},
          html('td', {}, badge(thread.name)),
          html('td', {class: 'command'}, thread.operation ?? quiet('idle')),
          columns.map(column => html('td', {}, thread[column] === null ? quiet('–') : `${thread[column]}`))))),
      html('dl', {class: 'lists'},
        has('roots') && chips('root*', tree.roots, root =>
          chip(root.node, `v${root.version}: ${TreeView.name(root.node)}${rootState(root)}`)),
        chips('snapshots', snapshots, ({name, version}) => chip(null, `${name || 'one'} at v${version}`)),
        has('graveyard') && chips('graveyard', tree.graveyard, grave => chip(grave.id, `${TreeView.name(grave.id)} died v${grave.death}`))));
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

  byId('log').addEventListener('scroll', fadeLog);
  new ResizeObserver(showLatest).observe(byId('log'));

  return {log, calls, table, state, code};
})();
