// What wasm-bindgen makes of web/decoder.

export default function init(): Promise<unknown>;
export function to_unicode(files: string): string;
