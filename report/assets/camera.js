// Camera turns map coordinates (y northwards) into a canvas's CSS pixels, and
// moves as the user drags, scrolls, pinches or presses keys.
class Camera {
  constructor(canvas, home, onMove) {
    Object.assign(this, { canvas, home, onMove, x: 0, y: 0, scale: 1, width: 1, height: 1 });
    this.fitted = home; // the box to keep in view on resizing, until the user moves
    this.pointers = new Map();
    this.dragged = 0;
    new ResizeObserver(() => this.resize()).observe(canvas);
    this.listen();
  }

  left(x) { return this.width / 2 + (x - this.x) * this.scale; }
  top(y) { return this.height / 2 - (y - this.y) * this.scale; }
  mapX(left) { return this.x + (left - this.width / 2) / this.scale; }
  mapY(top) { return this.y - (top - this.height / 2) / this.scale; }

  sees(left, top) {
    return left > -10 && top > -10 && left < this.width + 10 && top < this.height + 10;
  }

  resize() {
    this.width = this.canvas.clientWidth || 1;
    this.height = this.canvas.clientHeight || 1;
    if (this.fitted) this.fit(this.fitted);
    else this.onMove();
  }

  scaleFor([west, south, east, north]) {
    const margin = Math.min(120, this.width / 4.5, this.height / 4.5); // to clear the buttons
    return Math.min((this.width - margin) / (east - west), (this.height - margin) / (north - south));
  }

  limit(scale) {
    const usual = this.scaleFor(this.home);
    return Math.max(usual / 500, Math.min(usual * 5000, scale));
  }

  fit(box) {
    this.x = (box[0] + box[2]) / 2;
    this.y = (box[1] + box[3]) / 2;
    this.scale = this.limit(this.scaleFor(box));
    this.fitted = box;
    this.onMove();
  }

  pan(right, down) {
    this.x -= right / this.scale;
    this.y += down / this.scale;
    this.fitted = null;
    this.onMove();
  }

  // zoom keeps the place at (left, top) where it is.
  zoom(factor, left = this.width / 2, top = this.height / 2) {
    const x = this.mapX(left), y = this.mapY(top);
    this.scale = this.limit(this.scale * factor);
    this.pan(left - this.left(x), top - this.top(y));
  }

  listen() {
    const on = (type, handler) => this.canvas.addEventListener(type, handler, { passive: false });
    on("pointerdown", (e) => {
      if (e.button !== 0) return;
      if (this.pointers.size === 0) this.dragged = 0;
      this.pointers.set(e.pointerId, [e.offsetX, e.offsetY]);
      this.canvas.setPointerCapture(e.pointerId);
    });
    on("pointermove", (e) => this.drag(e));
    on("pointerup", (e) => this.pointers.delete(e.pointerId));
    on("pointercancel", (e) => this.pointers.delete(e.pointerId));
    on("dblclick", (e) => this.zoom(2, e.offsetX, e.offsetY));
    on("wheel", (e) => {
      e.preventDefault();
      // Wheels report pixels or lines, and a touchpad's pinch comes as a slow wheel with Ctrl.
      const pixels = e.deltaY * (e.deltaMode ? 33 : 1) * (e.ctrlKey ? 4 : 1);
      this.zoom(2 ** Math.max(-1, Math.min(1, -pixels / 250)), e.offsetX, e.offsetY);
    });
    const keys = {
      ArrowLeft: () => this.pan(80, 0),
      ArrowRight: () => this.pan(-80, 0),
      ArrowUp: () => this.pan(0, 80),
      ArrowDown: () => this.pan(0, -80),
      "+": () => this.zoom(1.6),
      "=": () => this.zoom(1.6),
      "-": () => this.zoom(1 / 1.6),
    };
    on("keydown", (e) => {
      if (!keys[e.key] || e.ctrlKey || e.metaKey || e.altKey) return;
      e.preventDefault();
      keys[e.key]();
    });
  }

  drag(e) {
    const from = this.pointers.get(e.pointerId), to = [e.offsetX, e.offsetY];
    if (!from) return;
    this.pointers.set(e.pointerId, to);
    this.dragged += Math.hypot(to[0] - from[0], to[1] - from[1]);
    const other = [...this.pointers.values()].find((p) => p !== to);
    if (!other) return this.pan(to[0] - from[0], to[1] - from[1]);
    const reach = ([left, top]) => Math.max(1, Math.hypot(left - other[0], top - other[1]));
    this.pan((to[0] - from[0]) / 2, (to[1] - from[1]) / 2);
    this.zoom(reach(to) / reach(from), (to[0] + other[0]) / 2, (to[1] + other[1]) / 2);
  }
}
