// TileLayer draws a server's tiles. The map's coordinates are Mercator's in degrees,
// so the one tile of zoom 0 spans 360 each way.
class TileLayer {
  constructor(camera, { url, maxZoom }, repaint) {
    Object.assign(this, { camera, url, maxZoom, repaint, images: new Map(), timer: 0 });
  }

  // paint reports whether it had anything to draw.
  paint(pen) {
    const { camera } = this;
    const z = Math.max(0, Math.min(this.maxZoom, Math.round(Math.log2(360 * camera.scale / 256)))), n = 2 ** z, side = 360 / n;
    const column = (left) => Math.floor((camera.mapX(left) + 180) / side), row = (top) => Math.floor((180 - camera.mapY(top)) / side);
    const snap = (pixels) => Math.round(pixels * devicePixelRatio) / devicePixelRatio; // or seams would show
    const edges = (x, y) => [snap(camera.left(x * side - 180)), snap(camera.top(180 - y * side))];
    const missing = [];
    let drawn = false;
    if (column(camera.width) - column(0) > 64) return false; // the world is a speck
    for (let y = Math.max(0, row(0)); y <= Math.min(n - 1, row(camera.height)); y++) {
      for (let x = column(0); x <= column(camera.width); x++) {
        const tile = [z, ((x % n) + n) % n, y], [left, top] = edges(x, y), [right, bottom] = edges(x + 1, y + 1);
        if (!this.images.has(tile.join())) missing.push(tile);
        drawn = this.draw(pen, tile, [left, top, right - left, bottom - top]) || drawn;
      }
    }
    // Only a view that lasts is fetched, which spares the server those that a zoom passes through.
    clearTimeout(this.timer);
    this.timer = setTimeout(() => missing.forEach((tile) => this.fetch(tile)), this.images.size ? 100 : 0);
    return drawn;
  }

  // draw uses a tile or, until that has come, its part of a coarser one.
  draw(pen, [z, x, y], box) {
    for (let up = 0; up <= Math.min(z, 6); up++) {
      const parts = 2 ** up, image = this.images.get([z - up, Math.floor(x / parts), Math.floor(y / parts)].join());
      if (!image?.complete || !image.naturalWidth) continue;
      const size = image.naturalWidth / parts;
      pen.drawImage(image, (x % parts) * size, (y % parts) * size, size, size, ...box);
      return true;
    }
    return false;
  }

  fetch([z, x, y]) {
    const key = [z, x, y].join(), fields = { z, x, y, "-y": 2 ** z - 1 - y };
    if (this.images.has(key)) return;
    if (this.images.size >= 600) this.images.delete(this.images.keys().next().value);
    const src = this.url.replace(/\{(z|x|-?y)\}/g, (_, name) => fields[name]);
    this.images.set(key, Object.assign(new Image(), { onload: this.repaint, src }));
  }
}
