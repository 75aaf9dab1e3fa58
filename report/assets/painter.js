const INK = "#1b2430", MUTED = "#8893a2", ALARM = "#c62828", RADIANS = Math.PI / 180;
const KM_PER_DEGREE = 111.195;
// A pause is drawn this many pixels above its place, clear of the line and of any stop.
const PAUSE_RISE = 14;
const PAUSE_SHAPES = { break: "M-3.5-4h2.4v8h-2.4ZM1.1-4h2.4v8h-2.4Z", rest: "M1-6A6 6 0 1 0 6 1A4.6 4.6 0 0 1 1-6Z" };

// roundDown returns the greatest of 1, 2 and 5 times a power of ten that is at most x.
function roundDown(x) {
  const power = 10 ** Math.floor(Math.log10(x));
  return power * ([5, 2].find((step) => step * power <= x) ?? 1);
}

const tidy = (x) => String(Number(x.toPrecision(10)));

// Painter draws the map on a canvas.
class Painter {
  constructor(canvas, camera, data, repaint) {
    Object.assign(this, { canvas, camera, data, pen: canvas.getContext("2d") });
    this.stations = new StationLayer(camera, data, repaint);
    this.tiles = data.tiles && new TileLayer(camera, data.tiles, repaint);
    this.family = getComputedStyle(canvas).fontFamily;
  }

  // paint draws everything. The route in focus, if any, stands out from the rest.
  paint({ focus, marked, showStations }) {
    const { canvas, camera, data, pen } = this;
    const width = Math.round(camera.width * devicePixelRatio), height = Math.round(camera.height * devicePixelRatio);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, camera.width, camera.height);
    pen.lineJoin = pen.lineCap = "round";

    pen.globalAlpha = 0.65; // so that the routes stand out from the roads
    const tiled = this.tiles?.paint(pen);
    pen.globalAlpha = 1;
    if (!tiled) this.grid();
    if (showStations) this.stations.paint(pen);
    const others = data.routes.filter((route) => route !== focus);
    const inView = (place) => camera.sees(camera.left(place.x), camera.top(place.y));
    const leading = focus ? [focus] : others, stops = leading.flatMap((route) => route.stops).filter(inView);
    const size = stops.length > 400 ? 0.6 : stops.length > 60 ? 0.85 : 1;
    pen.globalAlpha = focus ? 0.4 : 1;
    for (const route of others) this.line(route, focus ? 1.5 : 2.2 * size);
    for (const route of others) this.stops(route, focus ? 0.6 : size, false);
    pen.globalAlpha = 1;
    if (focus) {
      this.line(focus, 3);
      this.stops(focus, 1, stops.length <= 60);
    }
    for (const place of data.places) this.mark(place, INK, 1);
    const named = stops.filter((stop) => stop.kind === "customer" || (focus && stop.kind === "station"));
    this.labels([...data.places.filter(inView).reverse().slice(0, 60), ...(named.length <= 60 ? named : [])], stops, leading);
    if (marked) this.ring(marked);
    this.scaleBar();
  }

  text(text, left, top, { size = 10, weight = 400, color = MUTED, align = "left", halo = false }) {
    const { pen } = this;
    Object.assign(pen, { font: `${weight} ${size}px ${this.family}`, textAlign: align, textBaseline: "middle" });
    Object.assign(pen, { fillStyle: color, strokeStyle: "#fff", lineWidth: 3.5 });
    if (halo) pen.strokeText(text, left, top);
    pen.fillText(text, left, top);
  }

  // grid draws meridians and parallels, or lines of equal x and y.
  grid() {
    const { camera, pen, data: { geographic } } = this;
    const same = (x) => x;
    const toLatitude = geographic ? (y) => Math.atan(Math.sinh(y * RADIANS)) / RADIANS : same;
    const fromLatitude = geographic ? (lat) => Math.asinh(Math.tan(lat * RADIANS)) / RADIANS : same;
    const degrees = (x, signs) => `${tidy(Math.abs(x))}°${x === 0 ? "" : signs[+(x < 0)]}`;
    const step = roundDown(220 / camera.scale);
    const multiples = (from, to) => Array.from(
      { length: Math.min(100, Math.floor(to / step) - Math.ceil(from / step) + 1) },
      (_, i) => (Math.ceil(from / step) + i) * step);

    pen.fillStyle = "#e8ebef";
    const xs = multiples(camera.mapX(0), camera.mapX(camera.width));
    const ys = multiples(toLatitude(camera.mapY(camera.height)), toLatitude(camera.mapY(0)));
    for (const x of xs) pen.fillRect(Math.round(camera.left(x)), 0, 1, camera.height);
    for (const y of ys) pen.fillRect(0, Math.round(camera.top(fromLatitude(y))), camera.width, 1);
    for (const x of xs) this.text(geographic ? degrees(x - 360 * Math.round(x / 360), "EW") : tidy(x), camera.left(x) + 5, 10, {});
    for (const y of ys) this.text(geographic ? degrees(y, "NS") : tidy(y), 5, camera.top(fromLatitude(y)) - 8, {});
  }

  line({ line, color }, width) {
    const { camera, pen } = this, path = new Path2D(), arrows = new Path2D();
    let left = camera.left(line[0]), top = camera.top(line[1]), run = 0;
    path.moveTo(left, top);
    for (let i = 2; i < line.length; i += 2) {
      const dx = camera.left(line[i]) - left, dy = camera.top(line[i + 1]) - top, step = Math.hypot(dx, dy);
      if (step < 1.5) continue; // a road's shape has far more points than can be seen
      if ((run += step) > 90) {
        const x = left + dx / 2, y = top + dy / 2, u = (dx / step) * (width + 3), v = (dy / step) * (width + 3);
        arrows.moveTo(x + u, y + v);
        arrows.lineTo(x - u - 0.9 * v, y - v + 0.9 * u);
        arrows.lineTo(x - u + 0.9 * v, y - v - 0.9 * u);
        run = 0;
      }
      path.lineTo((left += dx), (top += dy));
    }
    Object.assign(pen, { strokeStyle: "#ffffffc0", lineWidth: width + 2.5 }).stroke(path);
    Object.assign(pen, { strokeStyle: color, lineWidth: width }).stroke(path);
    Object.assign(pen, { fillStyle: color }).fill(arrows);
  }

  pause({ x, y, kind }, color, size) {
    const { camera, pen } = this, shape = new Path2D(PAUSE_SHAPES[kind]);
    pen.save();
    pen.transform(size, 0, 0, size, camera.left(x), camera.top(y) - PAUSE_RISE);
    Object.assign(pen, { strokeStyle: "#fff", lineWidth: 3, fillStyle: color }).stroke(shape);
    pen.fill(shape);
    pen.restore();
  }

  stops(route, size, numbered) {
    for (const pause of route.pauses) this.pause(pause, route.color, numbered ? 1.2 : size);
    for (const stop of route.stops) {
      if (stop.kind === "station") this.mark(stop, route.color, numbered ? 1.25 : size);
    }
    for (const stop of route.stops) {
      if (stop.kind !== "customer") continue;
      this.mark(stop, route.color, numbered ? 2 : size);
      if (numbered) this.text(stop.stop, this.camera.left(stop.x), this.camera.top(stop.y) + 0.5, { weight: 600, color: INK, align: "center" });
    }
  }

  mark(place, color, size) {
    const { camera, pen } = this, x = camera.left(place.x), y = camera.top(place.y);
    if (!camera.sees(x, y)) return;
    Object.assign(pen, { fillStyle: place.fill ?? "#fff", strokeStyle: color, lineWidth: Math.min(2, 2 * size) }).beginPath();
    if (place.kind === "depot") {
      Object.assign(pen, { fillStyle: INK, strokeStyle: "#fff" }).rect(x - 7, y - 7, 14, 14);
    } else if (place.kind === "station") {
      for (const [u, v] of [[0, -7], [7, 0], [0, 7], [-7, 0]]) pen.lineTo(x + u * size, y + v * size);
      pen.closePath();
    } else if (place.kind === "unserved") {
      Object.assign(pen, { strokeStyle: ALARM, lineWidth: 3 });
      for (const v of [-5, 5]) {
        pen.moveTo(x - 5, y - v);
        pen.lineTo(x + 5, y + v);
      }
    } else {
      pen.arc(x, y, 4.2 * size, 0, 2 * Math.PI);
    }
    pen.fill();
    pen.stroke();
  }

  // labels names each place on a side of it that has room, if any has, and
  // keeps off the routes' lines where those are simple enough to test each frame.
  labels(places, obstacles, routes) {
    const { camera, pen } = this, style = { size: 11, weight: 500, color: INK, halo: true };
    const taken = [...places, ...obstacles].map(({ x, y }) => [camera.left(x) - 7, camera.top(y) - 7, 14, 14]);
    const free = ([x, y, w, h]) => x > 0 && x + w < camera.width &&
      !taken.some(([u, v, width, height]) => x < u + width && u < x + w && y < v + height && v < y + h);
    const lines = routes.reduce((sum, { line }) => sum + line.length, 0) < 500 ? routes.map(({ line }) => line) : [];
    const offLines = ([left, top, w, h]) => [0, 0.25, 0.5, 0.75, 1].every((along) => {
      const x = camera.mapX(left + along * w), y = camera.mapY(top + h / 2);
      return !lines.some((line) => line.some((_, i) => i > 0 && i % 2 === 0 && distanceToSegment(x, y, line, i) * camera.scale < 8));
    });
    pen.font = `${style.weight} ${style.size}px ${this.family}`;
    for (const place of places) {
      const letters = [...place.label], text = letters.length > 24 ? `${letters.slice(0, 23).join("")}…` : place.label;
      const x = camera.left(place.x), y = camera.top(place.y), w = pen.measureText(text).width;
      const sides = [[x + 13, y - 7], [x - 13 - w, y - 7], [x - w / 2, y - 25], [x - w / 2, y + 11]].map((at) => [...at, w, 14]).filter(free);
      const box = sides.find(offLines) ?? sides[0];
      if (!box) continue;
      taken.push(box);
      this.text(text, box[0], box[1] + 7, style);
    }
  }

  ring({ x, y }) {
    const pen = Object.assign(this.pen, { strokeStyle: INK, lineWidth: 2 });
    pen.beginPath();
    pen.arc(this.camera.left(x), this.camera.top(y), 13, 0, 2 * Math.PI);
    pen.stroke();
  }

  scaleBar() {
    const { camera, pen, data: { geographic } } = this, bottom = camera.height - 12;
    const perPixel = (geographic ? KM_PER_DEGREE / Math.cosh(camera.y * RADIANS) : 1) / camera.scale;
    const length = roundDown(120 * perPixel), right = camera.width - 16, left = right - length / perPixel;
    Object.assign(pen, { strokeStyle: "#5b6675", lineWidth: 1 }).stroke(new Path2D(`M${left} ${bottom - 5}v5H${right}v-5`));
    this.text(tidy(length) + (geographic ? " km" : ""), right - 6, bottom - 9, { size: 11, color: "#5b6675", align: "right", halo: true });
  }
}
