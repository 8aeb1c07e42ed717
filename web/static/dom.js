// The few ways in which the page touches the document.

/**
 * Returns the first element that a selector finds, which must be of the given type.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} within
 */
export function find(selector, type, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page lacks ${selector}`);
  return found;
}

/**
 * @param {string} selector
 * @param {ParentNode} within
 */
export function part(selector, within = document) {
  return find(selector, HTMLElement, within);
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** @param {string} selector */
export function fromTemplate(selector) {
  return document.importNode(find(selector, HTMLTemplateElement).content, true);
}

/**
 * Shows what the engine has written as HTML, in which it has escaped all text. Nothing else becomes markup.
 * @param {HTMLElement} element
 * @param {string} html
 */
export function showMarkup(element, html) {
  element.innerHTML = html; // eslint-disable-line no-restricted-properties -- the one place
}

/**
 * Calls an action when a form is sent, which Ctrl+Enter does too.
 * @param {HTMLFormElement} form
 * @param {() => unknown} action
 */
export function onSubmit(form, action) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  });
}

/**
 * Hands a text to the browser as a download.
 * @param {string} name
 * @param {string} text
 */
export function save(name, text) {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => { URL.revokeObjectURL(link.href); }, 60_000);
}

/**
 * Makes a list of tabs work by click and by arrow keys, and returns the function that shows a panel by its id.
 * @param {HTMLElement} list
 */
export function tabs(list) {
  const all = [...list.querySelectorAll("button")].map((tab) => ({ tab, id: tab.getAttribute("aria-controls") ?? "" }));
  const show = (/** @type {string} */ shown) => {
    for (const { tab, id } of all) {
      tab.ariaSelected = String(id === shown);
      tab.tabIndex = id === shown ? 0 : -1;
      part(`#${id}`).hidden = id !== shown;
    }
  };
  all.forEach(({ tab, id }, i) => {
    tab.onclick = () => { show(id); };
    tab.onkeydown = ({ key }) => {
      const to = { ArrowLeft: i - 1, ArrowRight: (i + 1) % all.length }[key];
      const next = to === undefined ? undefined : all.at(to);
      next?.tab.focus();
      next?.tab.click();
    };
  });
  show(all[0]?.id ?? "");
  return show;
}
