// Draws each pointer as a curve from its cell to what it points to.
import type { Fate } from "../generated/stepper.js";

export interface Arrow {
  from: HTMLElement;
  to: HTMLElement;
  fate: Fate;
}

type Point = [number, number];

const SVG = "http://www.w3.org/2000/svg";
/** A box that is nearer than this is its neighbour, and is entered from the side. */
const NEAR = 90;
const BEND = 36;
const HEAD = 7;
const TITLE_MIDDLE = 12;

/** The start, two control points and the end. */
function curve({ from, to }: Arrow): [Point, Point, Point, Point] {
  const [cell, target] = [from.getBoundingClientRect(), to.getBoundingClientRect()];
  const box = (from.closest(".block, .frame") ?? from).getBoundingClientRect();
  const y = (cell.top + cell.bottom) / 2;
  const entry = target.top + Math.min(TITLE_MIDDLE, target.height / 2);
  const middle = (target.left + target.right) / 2;
  const isCell = to.parentElement?.classList.contains("cell") ?? false;
  const isInTree = from.closest(".group-of-blocks.as-tree") !== null && target.top > box.bottom;
  if (isInTree) {
    const side = middle < (box.left + box.right) / 2 ? -1 : 1;
    const x = side < 0 ? box.left : box.right;
    return [
      [x, y],
      [x + (side * BEND) / 3, y],
      [middle, target.top - BEND / 2],
      [middle, target.top],
    ];
  }
  if (target.left > box.right && target.left < box.right + NEAR && !isCell) {
    return [
      [cell.right, y],
      [box.right + BEND / 2, y],
      [target.left - BEND / 2, entry],
      [target.left, entry],
    ];
  }
  if (target.right < box.left && target.right > box.left - NEAR && !isCell) {
    return [
      [box.left, y],
      [box.left - BEND / 2, y],
      [target.right + BEND / 2, entry],
      [target.right, entry],
    ];
  }
  if (to.closest(".frame") && from.closest(".frame") && !isCell) {
    return [
      [cell.right, y],
      [box.right + BEND, y],
      [box.right + BEND, entry],
      [target.right, entry],
    ];
  }
  const isBelow = y > target.bottom;
  const edge = isBelow ? target.bottom : target.top;
  if (to.closest(".frame") === from.closest(".block, .frame")) {
    return [
      [cell.right, y],
      [box.right + BEND, (y + edge) / 2],
      [middle + BEND / 2, edge + (isBelow ? BEND : -BEND) / 6],
      [middle, edge],
    ];
  }
  // It leaves the row at once, so as not to cross the boxes between.
  const lane = edge + (isBelow ? BEND : -BEND);
  const isLevel = Math.abs(y - edge) < 3 * BEND;
  return [
    [cell.right, y],
    isLevel ? [box.right + BEND / 2, lane + (lane - y) / 3] : [box.right + 2 * BEND, y],
    [middle, lane],
    [middle, edge],
  ];
}

export function drawArrows(arrows: Arrow[], canvas: SVGSVGElement): void {
  const origin = canvas.getBoundingClientRect();
  const at = ([x, y]: Point): string =>
    `${(x - origin.left).toFixed(1)} ${(y - origin.top).toFixed(1)}`;
  const paths = arrows.map((arrow) => {
    const [start, first, second, end] = curve(arrow);
    const angle = Math.atan2(end[1] - second[1], end[0] - second[0]);
    const barb = (turn: number): string =>
      at([end[0] - HEAD * Math.cos(angle + turn), end[1] - HEAD * Math.sin(angle + turn)]);
    const path = document.createElementNS(SVG, "path");
    path.setAttribute(
      "d",
      `M${at(start)}C${at(first)} ${at(second)} ${at(end)}M${barb(0.5)}L${at(end)}L${barb(-0.5)}`,
    );
    path.setAttribute("class", `arrow ${arrow.fate}`);
    return path;
  });
  canvas.replaceChildren(...paths);
}

export function arrowCanvas(): SVGSVGElement {
  const canvas = document.createElementNS(SVG, "svg");
  canvas.ariaHidden = "true";
  return canvas;
}
