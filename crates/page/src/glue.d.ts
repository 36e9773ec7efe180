// What scripts/build-page.sh defines ahead of the scripts: wasm modules, each packed and in base 91, with its glue.
interface Packed<Exports> {
  size: number;
  base91: string;
  loadGlue(): Exports & {
    (options: { module_or_path: ArrayBuffer }): Promise<unknown>;
    initSync(options: { module: WebAssembly.Module }): unknown;
  };
}
interface FirstScreen {
  draw_first_screen(root: Element): number;
  Unpacker: new (packed: Uint8Array) => { next_part(): Uint8Array<ArrayBuffer>; free(): void };
}

declare const FIRST_SCREEN: Packed<FirstScreen>;
declare const PAGE: Packed<{
  start(root: Element, workerScript: string, firstScreen: number | undefined): object | undefined;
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
