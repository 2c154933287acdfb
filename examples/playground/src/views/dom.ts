/** The page's element with this id, which must be of this kind. */
export function byId<T extends Element>(id: string, kind: abstract new () => T): T {
  const element = document.getElementById(id);
  if (element instanceof kind) return element;
  throw new Error(`the page has no ${kind.name} "${id}"`);
}

export function setText(id: string, text: string): void {
  byId(id, Element).textContent = text;
}

/** Clears a canvas to a square of this many pixels, and returns its context. */
export function pen(canvas: HTMLCanvasElement, pixels: number): CanvasRenderingContext2D {
  canvas.width = canvas.height = pixels;
  const context = canvas.getContext("2d");
  if (context) return context;
  throw new Error("this browser cannot draw on a canvas");
}

export function percent(share: number): string {
  return `${Number((100 * share).toFixed(1))}%`;
}
