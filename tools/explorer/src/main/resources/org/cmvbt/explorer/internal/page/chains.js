'use strict';

/** Draws the writes in the tree without the tree: as a version chain for each key, or as just the newest values. */
const ChainView = (() => {
  const {svg, text, classes, widthOf, fit} = Dom;
  const ROW = 23, BOX = 18, ARROW = 16, WIDEST_TEXT = 90;
  const CARD = 104, CARD_GAP = 10, CARD_HEIGHT = 54, CARDS_IN_A_ROW = 6;

  /** Each key with its writes, newest first. A copy counts as a write if the leaf that had the write is gone. */
  function chains(tree) {
    const byKey = tree.keys.map(key => ({key, writes: []}));
    for (const leaf of tree.nodes.filter(node => node.level === 0 && node.linked).sort((a, b) => a.birth - b.birth)) {
      leaf.entries.slice(0, leaf.live + leaf.dead).forEach((entry, slot) => {
        const {writes} = byKey[entry.low] ?? {writes: []};
        if (slot >= leaf.base || writes[0]?.value !== entry.value) writes.unshift(entry);
      });
    }
    return byKey.filter(chain => chain.writes.length > 0);
  }

  const widest = (words, size, weight) => Math.min(WIDEST_TEXT, Math.max(12, ...words.map(word => widthOf(word, size, weight))));

  function draw(element, {frame: {tree, cost}, version}) {
    const all = chains(tree), left = widest(all.map(chain => chain.key), 12.5, 700) + 4;
    const valueWidth = widest(all.flatMap(chain => chain.writes.map(write => write.value ?? '✕')));
    const box = valueWidth + widthOf(`v${tree.clock}`, 11) + 18;
    const link = (write, i, y) => {
      const x = left + ARROW + i * (box + ARROW);
      return [
        svg('path', {class: 'edge', d: `M${x - ARROW + (i ? 0 : 3)} ${y + BOX / 2}H${x - 1}m-4 -3l4 3l-4 3`}),
        svg('g', {
            class: classes({
              entry: true, link: true, tombstone: write.value === null, later: write.version > version,
              changed: write.changed && !cost, read: cost?.chainEntries.includes(write.version)}),
            'data-key': write.low},
          svg('title', {}, write.value ?? 'deleted'),
          svg('rect', {x, y, width: box, height: BOX, rx: 3}),
          text(x + 5, y + 13.3, '', fit(write.value ?? '✕', valueWidth)),
          text(x + box - 4, y + 13.3, 'small end', `v${write.version}`))];
    };
    Canvas.paint(element, {
      width: left + Math.max(1, ...all.map(chain => chain.writes.length)) * (box + ARROW) + 2,
      height: Math.max(1, all.length) * ROW,
      draw: () => all.map(({key, writes}, row) => [
        text(left - 2, row * ROW + 15.3, 'strong end', fit(key, WIDEST_TEXT, 12.5, 700)),
        writes.map((write, i) => link(write, i, row * ROW + 2))])});
  }

  /** A card for each key, and one for their total if all values are numbers. */
  function drawValues(element, {frame: {tree}}) {
    const cards = chains(tree).map(({key, writes}) => ({key, ...writes[0]})).filter(card => card.value !== null);
    if (cards.length > 1 && cards.every(card => /^-?\d+$/.test(card.value))) {
      cards.push({key: 'total', value: `${cards.reduce((sum, card) => sum + BigInt(card.value), 0n)}`, total: true});
    }
    const inARow = Math.max(1, Math.min(CARDS_IN_A_ROW, Math.floor((Canvas.room(element).width / Canvas.legible() + CARD_GAP) / (CARD + CARD_GAP))));
    const place = i => `translate(${1 + (i % inARow) * (CARD + CARD_GAP)} ${1 + Math.floor(i / inARow) * (CARD_HEIGHT + CARD_GAP)})`;
    Canvas.paint(element, {
      width: Math.min(inARow, Math.max(1, cards.length)) * (CARD + CARD_GAP) - CARD_GAP + 2,
      height: Math.ceil(Math.max(1, cards.length) / inARow) * (CARD_HEIGHT + CARD_GAP) - CARD_GAP + 2,
      draw: () => cards.map(({key, value, changed, total}, i) =>
        svg('g', {class: classes({entry: true, link: true, changed, total}), transform: place(i)},
          svg('title', {}, `${key} = ${value}`),
          svg('rect', {width: CARD, height: CARD_HEIGHT, rx: 6}),
          text(CARD / 2, 17, 'middle', fit(key, CARD - 10)),
          text(CARD / 2, 43, 'large middle', fit(value, CARD - 10, 22, 700))))});
  }

  return {draw, drawValues};
})();
