// Dragging and keyboard control for the separators between panes. Each sets a CSS variable, in percent.

const [LEAST, MOST, STEP] = [15, 85, 4];

function separatorOf(event: Event): HTMLElement | null {
  return event.target instanceof HTMLElement && event.target.matches("[role=separator][data-size]")
    ? event.target
    : null;
}

function resize(separator: HTMLElement, percent: number): void {
  const value = Math.round(Math.min(MOST, Math.max(LEAST, percent)));
  separator.parentElement?.style.setProperty(separator.dataset["size"] ?? "", `${value}%`);
  separator.ariaValueNow = String(value);
}

export function makePanesResizable(): void {
  addEventListener("pointerdown", (event) =>
    separatorOf(event)?.setPointerCapture(event.pointerId),
  );
  addEventListener("pointermove", (event) => {
    const separator = separatorOf(event);
    const box =
      separator?.hasPointerCapture(event.pointerId) &&
      separator.parentElement?.getBoundingClientRect();
    if (!separator || !box) return;
    const isVertical = separator.ariaOrientation === "vertical";
    resize(
      separator,
      100 *
        (isVertical
          ? (event.clientX - box.left) / box.width
          : (event.clientY - box.top) / box.height),
    );
  });
  addEventListener("keydown", (event) => {
    const separator = separatorOf(event);
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!separator || !direction) return;
    event.preventDefault();
    resize(separator, Number(separator.ariaValueNow) + direction * STEP);
  });
}

/** `scrollIntoView` would also move the page around an embed. */
export function revealOpenTab(): void {
  const tab = document.querySelector(".tab[aria-current]");
  if (!tab?.parentElement) return;
  const [own, row] = [tab.getBoundingClientRect(), tab.parentElement.getBoundingClientRect()];
  tab.parentElement.scrollLeft += Math.min(
    Math.floor(own.left - row.left),
    Math.max(0, Math.ceil(own.right - row.right)),
  );
}
