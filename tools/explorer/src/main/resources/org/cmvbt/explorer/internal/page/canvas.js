'use strict';

/** What all pictures share: their scale, scrolling, and saving as a file. A picture is {width, height, draw, focus}. */
const Canvas = (() => {
  /** The font size at which one unit of a drawing is one pixel, and the size of its smallest text in units. */
  const DRAWING_REM = 14, SMALL_TEXT = 11;
  const LARGEST_SCALE = 1.9, MARGIN = 8;

  /** The share of a narrow screen's height that a picture aims for. */
  const NARROW_SHARE = 0.38;

  const STYLES = ['fill', 'stroke', 'stroke-width', 'stroke-dasharray', 'opacity'];
  const TEXT_STYLES = ['font-family', 'font-size', 'font-weight', 'font-style', 'text-anchor'];
  const NOT_XML = /[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/g;
  const narrow = matchMedia('(max-width: 980px)');

  const unit = () => Dom.rem() / DRAWING_REM;

  /** The least scale at which a picture can be read. Below it, the picture scrolls instead. */
  const legible = () => (narrow.matches ? 10.5 : 9) / SMALL_TEXT / unit();

  /** The room for a picture, in its units. On a narrow screen, the panels of all but the plane grow to fit. */
  function room(element) {
    const box = element.parentElement.getBoundingClientRect(), grows = narrow.matches && element.id !== 'plane';
    return {width: Math.floor(box.width) / unit(), height: Math.floor(grows ? innerHeight * NARROW_SHARE : box.height) / unit(), unit: unit()};
  }

  const fitting = (size, space) => Math.min(narrow.matches ? 1.25 : LARGEST_SCALE, space.width / size.width, space.height / size.height);

  /** The zoom is a scale, 'fit', or nothing for the largest that fits but is still legible. */
  function paint(element, picture, zoom) {
    const fit = fitting(picture, room(element)), canvas = element.parentElement;
    const scale = zoom === 'fit' ? fit : zoom ?? Math.max(fit, legible()), pixels = scale * unit();
    element.dataset.scale = scale;
    element.setAttribute('viewBox', `0 0 ${picture.width} ${picture.height}`);
    element.setAttribute('width', Math.floor(picture.width * pixels));
    element.setAttribute('height', Math.floor(picture.height * pixels));
    Dom.put(element, picture.draw());
    if (picture.focus) canvas.scrollTo(picture.focus.x * pixels - canvas.clientWidth / 2, picture.focus.y * pixels);
  }

  /**
   * A copy that needs no style sheet: each element carries the look that it has on the page. Other programs read only plain
   * colours, so the pictures' styles do without color-mix.
   */
  function standalone(element) {
    const copy = element.cloneNode(true), originals = element.querySelectorAll('*');
    copy.querySelectorAll('*').forEach((part, i) => {
      const style = getComputedStyle(originals[i]);
      if (part.matches('g, title')) return;
      for (const name of part.matches('text') ? [...STYLES, ...TEXT_STYLES] : STYLES) part.setAttribute(name, style.getPropertyValue(name));
    });
    const {width, height} = element.viewBox.baseVal;
    const box = {x: -MARGIN, y: -MARGIN, width: Math.ceil(width + 2 * MARGIN), height: Math.ceil(height + 2 * MARGIN)};
    return new XMLSerializer().serializeToString(
      Dom.svg('svg', {viewBox: Object.values(box).join(' '), width: box.width, height: box.height},
        Dom.svg('rect', {...box, fill: getComputedStyle(element.closest('.panel')).backgroundColor}), [...copy.children]))
      .replace(NOT_XML, '\uFFFD');
  }

  function download(element) {
    const url = URL.createObjectURL(new Blob([standalone(element)], {type: 'image/svg+xml'}));
    Dom.html('a', {href: url, download: `cmvbt-${element.id}.svg`}).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  }

  for (const element of document.querySelectorAll('.canvas svg')) {
    const heading = element.closest('.panel').querySelector('.heading');
    const tools = heading.querySelector('.tools') ?? heading.appendChild(Dom.html('span', {class: 'tools'}));
    tools.append(Dom.button('↓ SVG', {id: `save-${element.id}`, class: 'small', title: 'Download this picture'}, () => download(element)));
  }

  return {narrow, room, fitting, legible, paint};
})();
