'use strict';

/** Builds elements. Strings always become text nodes, so a key or value is never taken for markup. */
const Dom = (() => {
  const ruler = document.createElement('canvas').getContext('2d');
  const family = getComputedStyle(document.documentElement).fontFamily;

  let rulerFont = '';

  function fill(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) {
      if (value !== null && value !== undefined && value !== false) element.setAttribute(name, value);
    }
    return put(element, children);
  }

  /** Replaces an element's children. Lists are flattened, and null, undefined and false left out. */
  function put(element, ...children) {
    element.replaceChildren(...children.flat(Infinity).filter(child => child !== null && child !== undefined && child !== false));
    return element;
  }

  const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

  const svg = (tag, attributes = {}, ...children) =>
    fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

  const text = (x, y, style, content) => svg('text', {x, y, class: style}, content);

  const byId = id => document.getElementById(id);

  /** The names of the true flags, as a class attribute. */
  const classes = flags => Object.keys(flags).filter(name => flags[name]).join(' ');

  /** Unlike "disabled", this lets a button keep the keyboard's focus. */
  const enable = (button, enabled) => button.setAttribute('aria-disabled', !enabled);

  const badge = role => html('span', {class: `badge role-${role}`}, role);

  const quiet = words => html('span', {class: 'quiet'}, words);

  function button(label, attributes, action) {
    const element = html('button', {type: 'button', ...attributes}, label);
    element.addEventListener('click', action);
    return element;
  }

  const isTyping = event => event.target.matches('textarea, select, input[type=text]:not([readonly])');

  /** Whether left and right have no job in the focused element. Among choices, up and down are enough. */
  const arrowsAreFree = event => !event.target.matches('input:not([readonly], [type=radio]), svg');

  const rem = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

  function widthOf(content, size = 12.5, weight = 400) {
    const font = `${weight} ${size}px ${family}`;
    if (font !== rulerFont) ruler.font = rulerFont = font;
    return ruler.measureText(content).width;
  }

  /** Shortens a text to a width. It keeps the end, since that is where neighbouring keys differ. */
  function fit(content, width, size, weight) {
    if (widthOf(content, size, weight) <= width) return content;
    const letters = [...content];
    const cut = kept => letters.slice(0, kept >> 1).join('') + '…' + letters.slice(letters.length - ((kept + 1) >> 1)).join('');
    let kept = Math.min(letters.length - 1, Math.ceil(width / 3));
    while (kept > 0 && widthOf(cut(kept), size, weight) > width) kept--;
    return cut(kept);
  }

  return {html, svg, text, put, byId, classes, enable, badge, quiet, button, isTyping, arrowsAreFree, rem, widthOf, fit};
})();
