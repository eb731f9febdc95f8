// The body of a function that lists what overlaps or is cut off on the page.
const faults = [];
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const box = element => element.getBoundingClientRect();
const inside = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;

/** The box of a text includes the leading above and below its letters. */
function overlap(a, b) {
  const leading = 0.2 * Math.min(a.height, b.height);
  return a.left < b.right - 0.5 && b.left < a.right - 0.5 && a.top < b.bottom - leading && b.top < a.bottom - leading;
}

for (const panel of all('html, .column, .panel')) {
  if (panel.scrollWidth > panel.clientWidth + 1 || panel.scrollHeight > panel.clientHeight + 1) {
    faults.push(`${panel.id || panel.className || 'the page'} overflows`);
  }
}
for (const line of all('#code details[open] .line.current')) {
  if (!inside(box(line), box(document.getElementById('code')))) faults.push(`"${line.textContent}" is out of view`);
}
for (const drawing of all('svg')) {
  for (const selector of ['text', '.card .body']) {
    const parts = all(selector, drawing).map(part => ({name: part.textContent, box: box(part)})).filter(part => part.box.width > 0);
    parts.forEach((part, i) => {
      if (!inside(part.box, box(drawing))) faults.push(`"${part.name}" is cut off in the ${drawing.id}`);
      const other = parts.slice(0, i).find(earlier => overlap(part.box, earlier.box));
      if (other) faults.push(`"${part.name}" overlaps "${other.name}" in the ${drawing.id}`);
    });
  }
}
return faults;
