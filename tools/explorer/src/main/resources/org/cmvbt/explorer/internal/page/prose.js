'use strict';

/** Turns the course's text into elements, in which each word of the glossary can be looked up. */
const Prose = (() => {
  const {html, byId} = Dom;
  const plain = words => words.toLowerCase().replace(/\s+/g, ' ');
  const byForm = new Map(CONTENT.course.glossary.flatMap(term => [term.word, ...term.forms].map(form => [plain(form), term])));
  const forms = [...byForm.keys()].sort((a, b) => b.length - a.length).map(form => form.replace('*', '\\*').replaceAll(' ', '\\s+'));
  const TERM = new RegExp(`(?<![\\w-])(${forms.join('|')})(?![\\w-])`, 'gi');
  const MARKUP = /`([^`]+)`|\*\*(.+?\*?)\*\*|\[([^\]]+)\]\((https?:\/\/(?:[^\s()]|\([^\s()]*\))+)\)/gs;
  
  /** A list of more rows than the first number shows only as many as the second, until it is opened. */
  const LONG_LIST = 60, FOLDED_LIST = 40;

  const meaning = byId('meaning');

  const termsIn = words => (words.match(TERM) ?? []).map(form => byForm.get(plain(form)));

  /** Whether a line has no word that belongs to a part which is not on show. */
  const isTaught = (words, show) => termsIn(words).every(term => term.part === null || show.includes(term.part));

  const lookup = (tag, term, words) => html(tag, {class: 'term', role: 'button', tabindex: 0, 'data-word': term.word}, words);

  /** Plain text. A word gets a lookup unless it is among those `seen`. */
  const linked = (words, seen = new Set()) => words.split(TERM).map((part, i) => {
    const term = i % 2 === 1 && byForm.get(plain(part));
    return term && !seen.has(term) && seen.add(term) ? lookup('span', term, part) : part;
  });

  /** Text with `code`, **new words** and [links](https://…). With null as `seen` it gets no lookups. */
  function inline(words, seen = new Set()) {
    return words.split(MARKUP).map((part, i, parts) => {
      if (part === undefined) return null;
      const term = seen && byForm.get(plain(part));
      switch (i % 5) {
        case 0: return seen ? linked(part, seen) : part;
        case 1: return html('code', {}, part);
        case 2: return term && seen.add(term) ? lookup('b', term, part) : html('b', {}, part);
        case 3: return html('a', {href: parts[i + 1], target: '_blank', rel: 'noreferrer'}, part);
        default: return null;
      }
    });
  }

  const data = text => html('bdi', {class: 'data'}, text);

  function itemized(items) {
    const list = html('span');
    const fill = count => Dom.put(list, items.slice(0, count).map((item, i) => [i > 0 && ', ', data(item)]),
      count < items.length && [' ', Dom.button(`and ${items.length - count} more`, {class: 'more'}, () => fill(Infinity))]);
    return fill(items.length > LONG_LIST ? FOLDED_LIST : Infinity);
  }

  /** A Phrase of the server. Only its words get lookups, and with null as `seen` not even those. */
  const phrase = ({parts}, seen) => parts.map(part =>
    part.items ? itemized(part.items) : 'data' in part ? data(part.data) : seen ? linked(part.words, seen) : part.words);

  const paragraphs = (words, seen = new Set()) => words.trim().split(/\n\s*\n/).map(paragraph => html('p', {}, inline(paragraph, seen)));

  /** Shows the meaning of the word under an event, or else hides the one on show. */
  function explain(event) {
    const anchor = event.target.closest('.term');
    meaning.hidden = !anchor;
    if (!anchor) return;
    const term = byForm.get(plain(anchor.dataset.word)), place = anchor.getBoundingClientRect();
    Dom.put(meaning, html('b', {}, term.word), term.means);
    const below = place.bottom + meaning.offsetHeight + 12 < innerHeight;
    meaning.style.left = `${Math.max(8, Math.min(place.left, innerWidth - meaning.offsetWidth - 8))}px`;
    meaning.style.top = `${scrollY + (below ? place.bottom + 4 : place.top - meaning.offsetHeight - 4)}px`;
  }

  addEventListener('click', event => meaning.contains(event.target) || explain(event));
  addEventListener('keydown', event => event.key === 'Enter' ? explain(event) : meaning.hidden = true);
  addEventListener('hashchange', () => meaning.hidden = true);

  return {linked, inline, phrase, paragraphs, termsIn, isTaught};
})();
