// The little that the page needs of the DOM. Text goes in as text nodes, so none can become markup.
type Child = Node | string | false | null | undefined;
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

export function button(label: string, action: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/** An element of body.html. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function card(title: string, ...children: readonly Child[]): HTMLElement {
  return h("div", { class: "card" }, h("h3", {}, title), ...children);
}

/** A box that scrolls, which the keyboard must be able to reach. */
export function scroller(label: string, className: string): HTMLElement {
  return h("div", { class: `scroller ${className}`, tabindex: 0, role: "group", "aria-label": label });
}

export function table(titles: readonly string[], rows: readonly HTMLTableRowElement[]): HTMLTableElement {
  const head = h("tr", {}, ...titles.map((title) => h("th", { scope: "col" }, title)));
  return h("table", {}, h("thead", {}, head), h("tbody", {}, ...rows));
}

export function row(cells: readonly string[], marked: boolean = false): HTMLTableRowElement {
  return h("tr", { class: marked ? "touched" : undefined }, ...cells.map((cell) => h("td", {}, cell)));
}

/** Leaves an unchanged text alone, so that a screen reader does not read it again. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
