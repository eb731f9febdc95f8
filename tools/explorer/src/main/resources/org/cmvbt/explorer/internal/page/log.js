'use strict';

/** The log. It shows the latest lines, and keeps in view the sentences that a lesson's page is about. */
const Log = (() => {
  const {html, put, byId, classes} = Dom;
  const log = byId('log'), opener = byId('log-all');

  /** Earlier lines are drawn only when they are asked for. */
  const LATEST = 50;

  /** Each line of the scene with its sentences. */
  let notes = [];

  const plainText = ({parts}) => parts.map(part => part.words ?? part.data ?? part.items.join(', ')).join('');

  /** Steps that have yet to be taught are left out, but never a result. */
  function sentencesOf({steps, outcome}, show) {
    return [
      ...steps.map(words => ({phrase: {parts: [{words}]}, taught: Prose.isTaught(words, show)})),
      ...outcome ? [{phrase: outcome, taught: true}] : []];
  }

  /** Marks the sentences in which the expected texts last occur. */
  function markExpected(sentences, expect) {
    const texts = sentences.map(sentence => plainText(sentence.phrase)), told = texts.join(' ');
    const runs = expect.map(text => ({at: told.lastIndexOf(text), length: text.length})).filter(run => run.at >= 0);
    let start = 0;
    sentences.forEach((sentence, i) => {
      const end = start + texts[i].length;
      sentence.expected = runs.some(({at, length}) => at < end && start < at + length);
      start = end + 1;
    });
  }

  /** Draws the sentences that a test lets through, and a sign for each gap. */
  function draw(isShown) {
    const seen = new Set(), gap = () => html('p', {class: 'gap'}, '⋯');
    const told = ({command, sentences}, line) => {
      const shown = sentences.map(sentence => isShown(line, sentence));
      return (shown.length > 0 ? shown.includes(true) : isShown(line, {})) && html('div', {class: 'note'},
        html('p', {class: 'command'}, command),
        sentences.map(({phrase, expected}, i) => shown[i]
          ? html('p', {class: classes({expected})}, Prose.phrase(phrase, seen), ' ') : shown[i - 1] !== false && gap()),
        sentences.length === 0 && Dom.quiet('Bookkeeping that does not matter here.'));
    };
    // The latest note is the first to get a word's lookup.
    const drawn = notes.toReversed().map((note, i) => told(note, notes.length - 1 - i)).reverse();
    put(log, drawn.map((note, i) => note || (drawn[i - 1] !== false && gap())), notes.length === 0 && Dom.quiet('Nothing yet.'));
    opener.hidden = !log.querySelector('.gap');
    scroll();
  }

  /** To the end, but not past the first expected sentence, nor past its command if that comes right before. */
  function scroll() {
    log.scrollTop = Math.min(log.scrollHeight, log.querySelector('.command:has(+ .expected), .expected')?.offsetTop ?? Infinity);
  }

  function hidesExpected() {
    const last = [...log.querySelectorAll('.expected')].at(-1);
    return last !== undefined && last.offsetTop + last.offsetHeight > log.scrollTop + log.clientHeight + 1;
  }

  function show({frame, show: parts, expect}) {
    notes = frame.notes.map(note => ({command: note.command, sentences: sentencesOf(note, parts)}));
    if (expect.length > 0) markExpected(notes.flatMap(note => note.sentences), expect);
    notes.forEach(note => note.sentences = note.sentences.filter(sentence => sentence.taught));
    draw((line, {expected}) => expected || line >= notes.length - LATEST);
    if (hidesExpected()) draw((_, {expected}) => expected === true);
  }

  opener.addEventListener('click', () => draw(() => true));
  new ResizeObserver(scroll).observe(log);

  return {show};
})();
