import type { Point, Size } from './layout';

const MIN_SCALE = 0.1;
const MAX_SCALE = 3;
/** Below this, names cannot be read. */
const LEGIBLE_SCALE = 0.7;
/** A press that moves less than this many pixels is a click. */
const DRAG_THRESHOLD = 4;

/** Pans and zooms the content of an SVG element. */
export class Viewport {
  private x = 0;
  private y = 0;
  private scale = 1;
  private size: Size = { width: 1, height: 1 };
  /** Where the picture was gripped. */
  private press: Point | undefined;
  /** Places the picture again when the frame changes size, until the user moves it. */
  private placement: (() => void) | undefined;

  constructor(
    private readonly frame: SVGSVGElement,
    private readonly content: SVGGElement,
  ) {
    frame.addEventListener('wheel', (event) => this.onWheel(event), { passive: false });
    frame.addEventListener('pointermove', (event) => this.onPointerMove(event));
    frame.addEventListener('pointerdown', (event) => (this.press = { x: event.clientX - this.x, y: event.clientY - this.y }));
    frame.addEventListener('pointerup', () => (this.press = undefined));
    new ResizeObserver(() => this.placement?.()).observe(frame);
  }

  /** Shows all of a new picture, or as much around `anchor` as stays legible. */
  open(size: Size, anchor: Point | undefined): void {
    this.size = size;
    this.place(() => this.centreOn(anchor, Math.max(this.fittingScale(), anchor ? LEGIBLE_SCALE : MIN_SCALE)));
  }

  fit(): void {
    this.place(() => this.centreOn(undefined, Math.max(this.fittingScale(), MIN_SCALE)));
  }

  zoom(factor: number, around: Point = { x: this.frame.clientWidth / 2, y: this.frame.clientHeight / 2 }): void {
    const scale = Math.min(MAX_SCALE, Math.max(MIN_SCALE, this.scale * factor));
    const ratio = scale / this.scale;
    this.placement = undefined;
    this.move(around.x - (around.x - this.x) * ratio, around.y - (around.y - this.y) * ratio, scale);
  }

  private place(placement: () => void): void {
    this.placement = placement;
    placement();
  }

  private fittingScale(): number {
    return Math.min(1.1, this.frame.clientWidth / this.size.width, this.frame.clientHeight / this.size.height);
  }

  private centreOn(anchor: Point | undefined, scale: number): void {
    const offset = (room: number, extent: number, at = extent / 2): number => {
      const spare = room - extent * scale;
      return spare >= 0 ? spare / 2 : Math.max(spare, Math.min(0, room / 2 - at * scale));
    };
    this.move(
      offset(this.frame.clientWidth, this.size.width, anchor?.x),
      offset(this.frame.clientHeight, this.size.height, anchor?.y),
      scale,
    );
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) {
      const { left, top } = this.frame.getBoundingClientRect();
      this.zoom(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 200), { x: event.clientX - left, y: event.clientY - top });
    } else {
      this.placement = undefined;
      this.move(this.x - event.deltaX, this.y - event.deltaY, this.scale);
    }
  }

  private onPointerMove(event: PointerEvent): void {
    if (!this.press || !event.buttons) return;
    const [x, y] = [event.clientX - this.press.x, event.clientY - this.press.y];
    if (!this.frame.hasPointerCapture(event.pointerId) && Math.hypot(x - this.x, y - this.y) < DRAG_THRESHOLD) return;
    // The capture also keeps the end of a drag from clicking the bean under the pointer.
    this.frame.setPointerCapture(event.pointerId);
    this.placement = undefined;
    this.move(x, y, this.scale);
  }

  private move(x: number, y: number, scale: number): void {
    [this.x, this.y, this.scale] = [x, y, scale];
    this.content.setAttribute('transform', `translate(${x},${y}) scale(${scale})`);
  }
}
