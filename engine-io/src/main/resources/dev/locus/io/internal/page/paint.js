// Draws a view's demand, terrain and lines on a canvas. Places are 16-bit steps within a box of the unit square of web maps.
const STEPS = 65535;

// By state: not served, served as before, gained, lost. By band of distance: near to far, and then unreachable.
const STATE_COLOURS = ["#d9822b", "#6f8ba3", "#00876c", "#b3122a"];
const BAND_COLOURS = ["#1a6e9c", "#5aa6c4", "#a9d3d8", "#f6cf7d", "#e8873c", "#b5381f", "", "#3a3a3a"];
const UNSERVED_GREY = "#8b8f94";
const FADED = "#e8eaed";

// Dots come in order of weight. Strengths follow quantiles that crowd towards the top, so that towns stand out.
const STRENGTHS = [0.24, 0.34, 0.47, 0.63, 0.82, 1];
const QUANTILES = [0.25, 0.5, 0.72, 0.88, 0.97];

function paler(colour, strength) {
  return `rgb(${[1, 3, 5].map(at => Math.round(255 - strength * (255 - parseInt(colour.slice(at, at + 2), 16))))})`;
}

class Painter {
  constructor(view) {
    this.map = view.map;
    this.places = blob(this.map.demand.places);
    this.trips = blob(this.map.demand.trips);
    this.shades = blob(view.shades);
    this.count = this.places.length / 3;
    this.isRaster = this.map.demand.cell.length > 0;
    this.named = new TextDecoder("utf-16le").decode(blob(this.map.demand.named)).split("\n").filter(Boolean).map(line => line.split("\t"));
  }

  facility(dot) { return this.trips[2 * dot]; }
  state(dot) { return this.trips[2 * dot + 1] & 3; }
  band(dot) { return this.trips[2 * dot + 1] >> 2 & 7; }
  distance(dot) { return ((this.trips[2 * dot + 1] >> 5) / 2047) ** 2 * this.map.demand.longest; }
  weight(dot) { return (this.places[3 * dot + 2] / STEPS) ** 2 * this.map.demand.heaviest; }
  ofFacility(number) { return number ? report.palette[this.shades[number - 1]] : UNSERVED_GREY; }

  colour(dot, colouring) {
    if (colouring === "band") return BAND_COLOURS[this.band(dot)];
    return colouring === "state" ? STATE_COLOURS[this.state(dot)] : this.ofFacility(this.facility(dot));
  }

  /** A step s is drawn at origin + s x scale. With a chosen facility, all demand but its own fades. */
  paint(pen, frame, colouring, chosen) {
    if (colouring === "band" && this.map.terrain) {
      const bands = blob(this.map.terrain.bands);
      this.squares(pen, frame, blob(this.map.terrain.places), this.map.terrain.cell, k => BAND_COLOURS[bands[k]]);
    } else if (this.isRaster) {
      const tints = new Map();
      this.squares(pen, frame, this.places, this.map.demand.cell, dot => {
        if (chosen && this.facility(dot) !== chosen) return FADED;
        const colour = this.colour(dot, colouring);
        if (!tints.has(colour)) tints.set(colour, STRENGTHS.map(strength => paler(colour, colour === STATE_COLOURS[2] ? 0.35 + 0.65 * strength : strength)));
        const level = QUANTILES.findIndex(share => dot < share * this.count);
        return colouring === "band" ? colour : tints.get(colour)[this.map.demand.equal ? 3 : level < 0 ? 5 : level];
      });
    }
    const facilities = blob(this.map.lines.facilities), coloured = facilities.length > 0 && colouring === "facility" && this.map.placesFacilities;
    const corners = blob(this.map.lines.corners);
    pen.lineWidth = corners.length > 20000 ? 0.7 : 1.4;
    pen.globalAlpha = this.isRaster ? 0.45 : 1;
    this.lines(pen, frame, corners, k => coloured && !(chosen && facilities[k] !== chosen) ? this.ofFacility(facilities[k]) : facilities.length ? "#a5adb5" : "#c6ccd2");
    pen.lineWidth = 1;
    pen.globalAlpha = 0.7;
    this.lines(pen, frame, blob(this.map.outlines), () => "#3e4c59");
    if (!this.isRaster) this.dots(pen, frame, colouring, chosen);
  }

  lines(pen, { x0, y0, scale }, corners, colourOf) {
    const paths = new Map();
    for (let at = 0, k = 0; at < corners.length; at += 1 + 2 * corners[at], k++) {
      const colour = colourOf(k);
      if (!paths.has(colour)) paths.set(colour, new Path2D());
      const path = paths.get(colour);
      path.moveTo(x0 + corners[at + 1] * scale, y0 + corners[at + 2] * scale);
      for (let next = at + 3; next < at + 1 + 2 * corners[at]; next += 2) path.lineTo(x0 + corners[next] * scale, y0 + corners[next + 1] * scale);
    }
    paths.forEach((path, colour) => { pen.strokeStyle = colour; pen.stroke(path); });
  }

  squares(pen, { x0, y0, scale, width, height }, places, [cell, widens, heightens], colourOf) {
    const [, top, side] = this.map.box, plain = cell / side * STEPS * scale / 2;
    pen.globalAlpha = 1;
    for (let k = 0; k < places.length / 3; k++) {
      const x = x0 + places[3 * k] * scale, y = y0 + places[3 * k + 1] * scale;
      if (x < -12 * plain || x > width + 12 * plain || y < -12 * plain || y > height + 12 * plain) continue;
      // Mercator's projection stretches lengths away from the equator.
      const stretched = plain * Math.cosh(Math.PI * (1 - 2 * (top + places[3 * k + 1] / STEPS * side)));
      const across = widens ? stretched : plain, down = heightens ? stretched : plain;
      pen.fillStyle = colourOf(k);
      pen.fillRect(Math.floor(x - across), Math.floor(y - down), Math.ceil(x + across) - Math.floor(x - across), Math.ceil(y + down) - Math.floor(y - down));
    }
  }

  dots(pen, { x0, y0, scale, width, height }, colouring, chosen) {
    const pixels = STEPS * scale / 1.4;
    const least = Math.max(0.8, Math.min(4, 60 / Math.sqrt(this.count))) * Math.min(2, Math.max(0.6, (pixels / 800) ** 0.4));
    const growth = this.map.demand.equal ? 0 : Math.min(9, 110 / Math.sqrt(this.count)) * Math.min(1, pixels / 700);
    const labelled = this.map.schematic && this.named.length > 0 && pixels / this.count > 12;
    const taken = [];
    pen.strokeStyle = "#fff";
    pen.lineWidth = 0.6;
    pen.font = "11px system-ui, sans-serif";
    for (let dot = this.count - 1; dot >= 0; dot--) {
      const x = x0 + this.places[3 * dot] * scale, y = y0 + this.places[3 * dot + 1] * scale;
      if (x < (labelled ? -400 : -20) || x > width + 20 || y < -20 || y > height + 20) continue;
      const radius = least + growth * this.places[3 * dot + 2] / STEPS;
      pen.globalAlpha = chosen && this.facility(dot) !== chosen ? 0.12 : 0.82;
      pen.fillStyle = this.colour(dot, colouring);
      if (radius < 1.5) {
        pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      } else {
        pen.beginPath();
        pen.arc(x, y, radius, 0, 7);
        pen.fill();
        pen.stroke();
      }
      if (labelled && !this.marked.has(this.named[dot][0])) {
        // A label goes to the left where it would cover another, and is left out if that does not help.
        const text = this.named[dot][1] || this.named[dot][0], length = pen.measureText(text).width;
        const left = [x + radius + 4, x - radius - 4 - length].find(left => !taken.some(([from, to, at]) => left < to && from < left + length && Math.abs(at - y) < 10));
        if (left === undefined) continue;
        taken.push([left, left + length, y]);
        pen.fillStyle = "#3e4c59";
        pen.fillText(text, left, y + 4);
      }
    }
  }
}

