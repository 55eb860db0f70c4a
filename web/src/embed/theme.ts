// Tells whether the site is light or dark around an element. Each generator names its themes in its own way, so
// this goes by the colours.

export type Theme = "light" | "dark";

const PAUSE_MS = 50;

const followers = new Map<Element, (theme: Theme) => void>();
const ancestors = new MutationObserver(reviewSoon);
let timer: number | undefined;

/** From 0 to 1, for a computed colour. One that is mostly transparent has none. */
function lightnessOf(colour: string): number | undefined {
  const numbers = colour.replace(/^color\(\S+/, "").match(/-?[\d.]+(e-?\d+)?/g) ?? [];
  const [first = 0, second = 0, third = 0, alpha = 1] = numbers.map(Number);
  if (numbers.length < 3 || alpha < 0.5) return undefined;
  if (colour.startsWith("ok")) return first;
  if (/^l(ab|ch)/.test(colour)) return first / 100;
  return (0.3 * first + 0.59 * second + 0.11 * third) / (colour.startsWith("rgb") ? 255 : 1);
}

export function themeAround(element: Element): Theme {
  for (let around = element.parentElement; around; around = around.parentElement) {
    const { backgroundColor, backgroundImage } = getComputedStyle(around);
    const lightness = lightnessOf(backgroundColor);
    if (lightness !== undefined) return lightness < 0.5 ? "dark" : "light";
    if (backgroundImage !== "none") break;
  }
  // The background is a picture, or the browser's own. The text must stand out from it.
  const { color } = getComputedStyle(element.parentElement ?? element);
  return (lightnessOf(color) ?? 0) > 0.5 ? "dark" : "light";
}

function review(): void {
  clearTimeout(timer);
  timer = undefined;
  // All are read before any is told, or the styles would be computed anew for each.
  const themes = [...followers].map(([element, tell]) => ({ tell, theme: themeAround(element) }));
  for (const { tell, theme } of themes) tell(theme);
}

function reviewSoon(): void {
  if (followers.size > 0) timer ??= setTimeout(review, PAUSE_MS);
}

let isFirstReviewDue = false;

/** Calls `tell` before the page is next drawn, and whenever the theme may have changed. */
export function followTheme(element: Element, tell: (theme: Theme) => void): void {
  if (followers.has(element)) return;
  followers.set(element, tell);
  for (let around = element.parentElement; around; around = around.parentElement)
    ancestors.observe(around, { attributes: true });
  // Some sites switch one style sheet for another.
  ancestors.observe(document.head, { attributes: true, childList: true, subtree: true });
  if (isFirstReviewDue) return;
  isFirstReviewDue = true;
  requestAnimationFrame(() => {
    isFirstReviewDue = false;
    review();
  });
}

export function stopFollowingTheme(element: Element): void {
  followers.delete(element);
}

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", reviewSoon);
// A colour may fade to its new value, come with a style sheet that loads late, or depend on a checkbox.
for (const type of ["transitionend", "load", "change"])
  document.addEventListener(type, reviewSoon, true);
