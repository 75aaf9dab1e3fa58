// StationLayer draws the stations into a picture of its own. While the map moves
// over thousands of them, that picture is only shifted and stretched; it is
// drawn afresh when the map rests.
class StationLayer {
  constructor(camera, data, repaint) {
    Object.assign(this, { camera, data, repaint, picture: document.createElement("canvas"), drawn: null, timer: 0 });
  }

  view() {
    const { x, y, scale, width, height } = this.camera;
    return [x, y, scale, width, height, devicePixelRatio].join();
  }

  paint(pen) {
    const { camera } = this;
    clearTimeout(this.timer);
    if (!this.drawn || (this.drawn.view !== this.view() && this.drawn.count < 2000)) {
      this.draw();
    } else if (this.drawn.view !== this.view()) {
      this.timer = setTimeout(() => {
        this.drawn = null;
        this.repaint();
      }, 80);
    }
    const { x, y, width, height } = this.drawn;
    pen.drawImage(this.picture, camera.left(x), camera.top(y), width * camera.scale, height * camera.scale);
  }

  draw() {
    const { camera, data, picture } = this, { points, bands } = data.stations;
    picture.width = Math.round(camera.width * devicePixelRatio); // which clears it too
    picture.height = Math.round(camera.height * devicePixelRatio);
    const pen = picture.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);

    const visible = data.bands.map(() => []);
    let count = 0;
    for (let i = 0; i < points.length; i += 2) {
      const left = camera.left(points[i]), top = camera.top(points[i + 1]);
      if (!camera.sees(left, top)) continue;
      visible[bands[i / 2]].push(left, top);
      count++;
    }
    const radius = Math.max(0.8, Math.min(4, Math.sqrt(camera.width * camera.height / count) / 7));
    pen.globalAlpha = 0.7;
    for (let band = visible.length - 1; band >= 0; band--) { // the cheapest on top
      pen.fillStyle = data.bands[band].color;
      for (let i = 0, dots = visible[band]; i < dots.length; i += 2) {
        if (radius < 1.7) { // too small to look square, and far quicker than a circle
          pen.fillRect(dots[i] - radius, dots[i + 1] - radius, 2 * radius, 2 * radius);
        } else {
          pen.beginPath();
          pen.arc(dots[i], dots[i + 1], radius, 0, 2 * Math.PI);
          pen.fill();
        }
      }
    }
    this.drawn = { view: this.view(), count, x: camera.mapX(0), y: camera.mapY(0), width: camera.width / camera.scale, height: camera.height / camera.scale };
  }
}
