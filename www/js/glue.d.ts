// What the build scripts define ahead of our own: a wasm module, as gzip in base64, with wasm-bindgen's glue.
interface Packed<Exports> {
  base64: string;
  loadGlue(): Exports & {
    (options: { module_or_path: ArrayBuffer }): Promise<unknown>;
    initSync(options: { module: WebAssembly.Module }): unknown;
  };
}

declare const PAGE: Packed<{
  start(root: Element, workerScript: string): { finish_starting(): void } | undefined;
}>;

interface Embedded {
  show(host: Element, file: Uint8Array | undefined): void;
  fail(problem: string): void;
  set_paused(paused: boolean): void;
  set_on_screen(onScreen: boolean): void;
  link(): string | undefined;
  free(): void;
}
declare const ELEMENT: Packed<{
  embed(root: Element, workerScript: string, announce: (event: string) => void): Embedded | undefined;
}>;
