// The body of a function that lists what overlaps, is cut off or is too small on the page.
const faults = [];
const box = element => element.getBoundingClientRect();
const all = (selector, within = document) => [...within.querySelectorAll(selector)].filter(element => box(element).width > 0);
const inside = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
const phone = innerWidth < 600;

/** The box of a text includes the leading above and below its letters. */
function overlap(a, b) {
  const leading = 0.2 * Math.min(a.height, b.height);
  return a.left < b.right - 0.5 && b.left < a.right - 0.5 && a.top < b.bottom - leading && b.top < a.bottom - leading;
}

for (const panel of all('html, header, .column, .panel, #lesson-body')) {
  const mayBeLong = panel.matches('html') && (phone || document.querySelector('main').hidden);
  if (panel.scrollWidth > panel.clientWidth + 1 || (!mayBeLong && panel.scrollHeight > panel.clientHeight + 1)) {
    faults.push(`${panel.id || panel.className || panel.tagName} overflows`);
  }
}
for (const line of all('#code details[open] .line.current')) {
  if (!inside(box(line), box(document.getElementById('code')))) faults.push(`"${line.textContent}" is out of view`);
}
for (const sentence of all('#log .expected')) {
  if (!inside(box(sentence), box(document.getElementById('log')))) faults.push(`"${sentence.textContent}" is out of view`);
}
const inLesson = !document.getElementById('lesson').hidden;
for (const picture of inLesson ? all('.canvas, #calls, #table') : []) {
  if (picture.scrollWidth > picture.clientWidth + 1 || picture.scrollHeight > picture.clientHeight + 1) {
    faults.push(`${picture.parentElement.id} has to be scrolled`);
  }
}
// On a phone, what an action did must fit on the screen with its button.
const [controls] = all('.controls'), [result] = all('#challenge-outcome, #log');
if (phone && controls && result && (box(result).top < box(controls).bottom || box(result).top > box(controls).bottom + 60)) {
  faults.push('the result is far from the buttons');
}
for (const drawing of all('svg')) {
  const smallest = 11 * drawing.getScreenCTM().a;
  if (smallest < (phone ? 10.3 : 8.8)) faults.push(`the ${drawing.id} has text of ${smallest} px`);
  // On a phone the tree comes right after the answer to the last question, or else after the log.
  const [above] = !phone ? [] : all(inLesson ? '#lesson-body .verdict' : '#log-panel');
  const limit = above ? box(above).bottom + 90 : innerHeight / 3 - scrollY;
  if (drawing.id === 'tree' && box(drawing.parentElement).top > limit) faults.push('the tree starts too low');
  for (const selector of ['text', '.card .body']) {
    const parts = all(selector, drawing).map(part => ({name: part.textContent, box: box(part)}));
    parts.forEach((part, i) => {
      if (!inside(part.box, box(drawing))) faults.push(`"${part.name}" is cut off in the ${drawing.id}`);
      const other = parts.slice(0, i).find(earlier => overlap(part.box, earlier.box));
      if (other) faults.push(`"${part.name}" overlaps "${other.name}" in the ${drawing.id}`);
    });
  }
}
return faults;
