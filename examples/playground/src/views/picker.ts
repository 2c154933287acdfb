import { showRgb, toRgb, type Picture } from "../pictures.js";
import { byId, setText } from "./dom.js";

const THUMBNAIL_PIXELS = 112;

/** Wires the file input `name`, and drops on `zone`, to `change`. A file that is no picture changes nothing. */
export function picker(
  name: string,
  zone: HTMLElement,
  initial: Picture,
  change: (picture: Picture) => void,
) {
  const input = byId(name, HTMLInputElement);
  const show = (picture: Picture): void =>
    showRgb(byId(`${name}-thumbnail`, HTMLCanvasElement), toRgb(picture, THUMBNAIL_PIXELS));
  const load = async (file: File | undefined): Promise<void> => {
    if (!file) return;
    const picture = await createImageBitmap(file).catch(() => undefined);
    setText("picture-error", picture ? "" : `${file.name} cannot be read as a picture. Try a PNG or a JPEG.`);
    input.value = "";
    if (!picture) return;
    show(picture);
    change(picture);
  };
  input.addEventListener("change", () => load(input.files?.[0]));
  zone.addEventListener("dragover", (event) => event.preventDefault());
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    event.stopPropagation();
    void load(event.dataTransfer?.files[0]);
  });
  show(initial);
}
