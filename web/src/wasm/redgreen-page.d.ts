// What wasm-bindgen makes of web/page.

export default function init(): Promise<unknown>;
/** Starts the page, over the bridge of page/bridge.ts. */
export function start(bridge: object): void;
