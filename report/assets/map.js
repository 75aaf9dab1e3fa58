// PlanMap is the map on the page. It tells its listener what the pointer is
// over, as a hit: {route, place}, {route}, {place} or {place, price}.
class PlanMap {
  constructor(canvas, data, listener) {
    Object.assign(this, { data, selected: null, previewed: null, marked: null, showStations: true, frame: 0 });
    this.camera = new Camera(canvas, data.view, () => {
      listener.moved();
      this.repaint();
    });
    this.painter = new Painter(canvas, this.camera, data, () => this.repaint());

    canvas.addEventListener("pointermove", (e) => {
      if (this.camera.pointers.size > 0) return;
      const hit = this.hit(e.offsetX, e.offsetY, 10);
      canvas.style.cursor = hit?.route ? "pointer" : "";
      listener.hovered(hit, e);
    });
    canvas.addEventListener("pointerleave", (e) => e.pointerType === "mouse" && listener.hovered(null, e));
    canvas.addEventListener("click", (e) => {
      const isTap = this.camera.dragged < 6 && e.detail < 2;
      if (isTap) listener.clicked(this.hit(e.offsetX, e.offsetY, e.pointerType === "touch" ? 18 : 10), e);
    });
  }

  // set changes what is shown, and repaints if anything did change.
  set(state) {
    if (Object.entries(state).every(([key, value]) => this[key] === value)) return;
    Object.assign(this, state);
    this.repaint();
  }

  repaint() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.painter.paint({ focus: this.previewed ?? this.selected, marked: this.marked, showStations: this.showStations });
    });
  }

  showAll() { this.camera.fit(this.data.view); }

  showRoute({ line }) {
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    line.forEach((value, i) => {
      box[i % 2] = Math.min(box[i % 2], value);
      box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], value);
    });
    if (box[2] > box[0] || box[3] > box[1]) this.camera.fit(box);
  }

  showPlace({ x, y }) {
    const reach = Math.min(this.camera.width, this.camera.height) / 2 / Math.max(this.camera.scale, 12 * this.camera.scaleFor(this.data.view));
    this.camera.fit([x - reach, y - reach, x + reach, y + reach]);
  }

  // hit finds what is within reach pixels: a stop before a line, and a line
  // before a station that the plan does not use.
  hit(left, top, reach) {
    const { camera, data } = this, x = camera.mapX(left), y = camera.mapY(top);
    const routes = this.selected ? [this.selected, ...data.routes] : data.routes;
    let best = null, nearest;
    const offer = (distance, hit) => {
      if (distance < nearest) [nearest, best] = [distance, hit()];
    };

    nearest = reach / camera.scale;
    for (const place of data.places) offer(Math.hypot(place.x - x, place.y - y), () => ({ place }));
    for (const route of routes) {
      for (const place of route.stops) offer(Math.hypot(place.x - x, place.y - y), () => ({ route, place }));
      for (const place of route.pauses) offer(Math.hypot(place.x - x, place.y + PAUSE_RISE / camera.scale - y), () => ({ route, place }));
    }
    if (best) return best;

    nearest = reach / 2 / camera.scale;
    for (const route of routes) {
      for (let i = 2; i < route.line.length; i += 2) offer(distanceToSegment(x, y, route.line, i), () => ({ route }));
    }
    if (best || !this.showStations) return best;

    nearest = (0.7 * reach) / camera.scale;
    const { points, labels, prices } = data.stations;
    for (let i = 0; i < points.length; i += 2) {
      if (Math.abs(points[i] - x) > nearest) continue;
      offer(Math.hypot(points[i] - x, points[i + 1] - y),
        () => ({ place: { x: points[i], y: points[i + 1], label: labels[i / 2] }, price: prices[i / 2] }));
    }
    return best;
  }
}

// distanceToSegment measures to the segment that ends at line[i], line[i + 1].
function distanceToSegment(x, y, line, i) {
  const dx = line[i] - line[i - 2], dy = line[i + 1] - line[i - 1], u = x - line[i - 2], v = y - line[i - 1];
  const along = Math.max(0, Math.min(1, (u * dx + v * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(u - along * dx, v - along * dy);
}
