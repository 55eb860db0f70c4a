// Makes elements. Strings among the children stay text.

export function element<K extends keyof HTMLElementTagNameMap>(tag: K, className: string, ...children: (Node | string)[]): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, text: string, label: string, onclick: () => void): HTMLButtonElement {
  return Object.assign(element("button", className, text), { ariaLabel: label, title: label, onclick });
}
