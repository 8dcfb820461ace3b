// The map: demand and lines on canvas tiles, facilities as markers. Places are in the unit square of web maps.
const scene = JSON.parse(document.getElementById("scene").textContent);
const facilities = scene.facilities.map(([x, y, name, existing, shade, served, places, mean, worst, remark], index) =>
  ({ x, y, name, existing, shade, served, places, mean, worst, remark, number: index + 1 }));
const unpack = text => new Uint16Array(Uint8Array.from(atob(text), letter => letter.charCodeAt(0)).buffer);
const dots = unpack(scene.demand.dots);
const lines = unpack(scene.lines);
const count = dots.length / 4;
const [left, upper, side] = scene.box;
const step = side / 65535;
const colours = ["#222222", ...scene.palette];
const isRaster = scene.demand.cell.length > 0;
let chosen = 0;

const figure = value => value.toLocaleString("en", Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
const inKilometres = scene.unit === " m" && scene.worst >= 5000;
const distance = value => inKilometres ? figure(value / 1000) + " km" : figure(value) + scene.unit;
const percent = share => (100 * share).toFixed(1) + "%";

function element(tag, className = "", ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function pin(facility, small = false) {
  const made = element("span", "pin" + (facility.existing ? " existing" : "") + (small ? " small" : ""), facility.number ?? "");
  made.style.borderColor = scene.palette[facility.shade] ?? "";
  return made;
}

function paler(colour, strength) {
  return `rgb(${[1, 3, 5].map(at => Math.round(255 - strength * (255 - parseInt(colour.slice(at, at + 2), 16))))})`;
}

const map = L.map("map", { crs: scene.globe ? L.CRS.EPSG3857 : L.CRS.Simple, zoomSnap: 0.25, maxZoom: scene.globe ? 19 : 12 });
const placeOf = (x, y) => map.unproject([256 * x, 256 * y], 0);
map.attributionControl.setPrefix("Leaflet");
if (scene.credited) map.attributionControl.addAttribution("Streets © OpenStreetMap contributors");

// Dots come in order of weight. Shades follow quantiles that crowd towards the top, so that towns stand out.
const strengths = [0.2, 0.32, 0.46, 0.62, 0.8, 1];
const tints = colours.map((colour, shade) => strengths.map(strength => paler(colour, shade ? strength : 0.45 + 0.55 * strength)));
const levelOf = rank => scene.demand.equal ? 3 : [0.25, 0.5, 0.72, 0.88, 0.97].filter(share => rank >= share * count).length;
const levels = Uint8Array.from({ length: count }, (_, rank) => levelOf(rank));

function drawLines(pen, x0, y0, scale, size) {
  const paths = new Map();
  for (let at = 0; at < lines.length; at += 3 + 2 * lines[at]) {
    const key = (chosen && lines[at + 1] !== chosen) || (!lines[at + 2] && scene.streets) ? "#cfd4d9" : colours[lines[at + 2]];
    if (!paths.has(key)) paths.set(key, new Path2D());
    for (let k = at + 5; k < at + 3 + 2 * lines[at]; k += 2) {
      const xa = x0 + lines[k - 2] * scale, ya = y0 + lines[k - 1] * scale, xb = x0 + lines[k] * scale, yb = y0 + lines[k + 1] * scale;
      if (Math.max(xa, xb) > -2 && Math.min(xa, xb) < size + 2 && Math.max(ya, yb) > -2 && Math.min(ya, yb) < size + 2) {
        paths.get(key).moveTo(xa, ya);
        paths.get(key).lineTo(xb, yb);
      }
    }
  }
  pen.lineWidth = lines.length > 20000 ? 0.8 : 1.6;
  pen.globalAlpha = scene.streets ? 0.55 : 0.9;
  paths.forEach((path, colour) => { pen.strokeStyle = colour; pen.stroke(path); });
}

function drawCells(pen, x0, y0, scale, size) {
  const [cell, widens, heightens] = scene.demand.cell;
  pen.globalAlpha = 1;
  for (let k = 0; k < count; k++) {
    const x = x0 + dots[4 * k] * scale, y = y0 + dots[4 * k + 1] * scale, plain = cell / step * scale / 2;
    if (x < -12 * plain || x > size + 12 * plain || y < -12 * plain || y > size + 12 * plain) continue;
    const stretched = plain * Math.cosh(Math.PI * (1 - 2 * (upper + dots[4 * k + 1] * step)));
    const across = widens ? stretched : plain, down = heightens ? stretched : plain;
    pen.fillStyle = chosen && dots[4 * k + 2] !== chosen ? "#e6e9ec" : tints[dots[4 * k + 3] >> 8][levels[k]];
    pen.fillRect(Math.floor(x - across), Math.floor(y - down), Math.ceil(x + across) - Math.floor(x - across), Math.ceil(y + down) - Math.floor(y - down));
  }
}

function drawDots(pen, x0, y0, scale, size) {
  const least = Math.max(0.8, Math.min(4, 60 / Math.sqrt(count))) * Math.min(2, Math.max(1, (65535 * scale / 900) ** 0.3));
  const growth = scene.demand.equal ? 0 : Math.min(11, 260 / Math.sqrt(count));
  const labelled = scene.schematic && scene.demand.names.length > 0 && 65535 * scale / count > (scene.phylogeny ? 11 : 14);
  pen.strokeStyle = "#fff";
  pen.lineWidth = 0.6;
  pen.font = "11px system-ui, sans-serif";
  for (let k = count - 1; k >= 0; k--) {
    const x = x0 + dots[4 * k] * scale, y = y0 + dots[4 * k + 1] * scale;
    if (x < (labelled ? -400 : -20) || x > size + 20 || y < -20 || y > size + 20) continue;
    const radius = least + growth * (dots[4 * k + 3] & 255) / 255;
    pen.globalAlpha = chosen && dots[4 * k + 2] !== chosen ? 0.12 : 0.78;
    pen.fillStyle = colours[dots[4 * k + 3] >> 8];
    if (radius < 1.5) {
      pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    } else {
      pen.beginPath();
      pen.arc(x, y, radius, 0, 7);
      pen.fill();
      pen.stroke();
    }
    if (labelled) {
      pen.fillStyle = "#111";
      pen.fillText(scene.demand.names[k], x + 15, y + 4);
    }
  }
}

const demand = new (L.GridLayer.extend({
  createTile({ x, y, z }) {
    const size = 512, tile = element("canvas"), sharpness = 1.5 * Math.min(2, devicePixelRatio), world = 256 * 2 ** z;
    tile.width = tile.height = size * sharpness;
    const pen = tile.getContext("2d");
    pen.scale(sharpness, sharpness);
    const view = [pen, left * world - x * size, upper * world - y * size, step * world, size];
    (isRaster ? [drawCells, drawLines] : [drawLines, drawDots]).forEach(draw => draw(...view));
    return tile;
  },
  _wrapCoords: coords => coords, // A map across the date line reaches past the first copy of the world.
}))({ tileSize: 512, zIndex: 2, updateWhenZooming: false }).addTo(map);

function details(facility) {
  const rows = [
    `Serves ${figure(facility.served)} (${percent(facility.served / scene.total)} of demand) in ${figure(facility.places)} ${facility.places === 1 ? "place" : "places"}`,
    `Mean distance ${distance(facility.mean)}, longest ${distance(facility.worst)}`,
    facility.remark,
  ];
  return element("div", "", element("b", "", facility.name + (facility.existing ? " (existing)" : "")),
    ...rows.filter(() => scene.within.length).map(row => element("div", "", row)));
}

function choose(number) {
  chosen = number;
  demand.redraw();
  facilities.forEach(facility => facility.button?.classList.toggle("chosen", facility.number === number));
}

for (const facility of facilities) {
  const small = facilities.length > 120;
  facility.marker = L.marker(placeOf(facility.x, facility.y), {
    icon: L.divIcon({ html: pin(facility, small), className: "", iconSize: small ? [10, 10] : [24, 24] }),
    title: facility.name,
  }).bindPopup(() => details(facility), { offset: [0, -4] })
    .on("popupopen", () => choose(facility.number))
    .on("popupclose", () => choose(0))
    .addTo(map);
}

// A click near a named demand tells of it.
map.on("click", ({ latlng }) => {
  const at = map.project(latlng, 0), gap = k => Math.hypot(256 * (left + dots[4 * k] * step) - at.x, 256 * (upper + dots[4 * k + 1] * step) - at.y);
  const nearest = scene.demand.names.reduce((best, _, k) => gap(k) < gap(best) ? k : best, 0);
  if (scene.demand.names.length && gap(nearest) * 2 ** map.getZoom() < 12) {
    map.openPopup(element("div", "", element("b", "", scene.demand.names[nearest]), element("div", "", scene.demand.figures[nearest])), latlng);
  }
});

function legend() {
  const swatch = (background, radius = "0") => Object.assign(element("span", "swatch"), { style: `background: ${background}; border-radius: ${radius}` });
  const box = element("div", "legend",
    element("div", "", pin({}), scene.within.length ? "New facility" : "Marked place"),
    ...facilities.some(facility => facility.existing) ? [element("div", "", pin({ existing: true }), "Existing facility")] : [],
    element("div", "", isRaster ? swatch(`linear-gradient(90deg, ${tints[1][0]}, ${tints[1][5]})`) : swatch(colours[1], "50%"),
      "Demand, in its facility's colour" + (scene.demand.equal ? "" : isRaster ? "; darker is more" : "; larger is more")),
    ...scene.unserved > 1e-9 * scene.total ? [element("div", "", swatch(colours[0], isRaster ? "0" : "50%"), "Demand that is not served")] : [],
    ...scene.schematic && !scene.phylogeny ? [element("div", "", "The layout is schematic")] : []);
  if (scene.globe) {
    const background = L.tileLayer("https://tile.openstreetmap.org/{z}/{x}/{y}.png", { maxZoom: 19, opacity: 0.6, attribution: "© OpenStreetMap contributors" });
    const toggle = Object.assign(element("input"), { type: "checkbox" });
    toggle.onchange = () => {
      toggle.checked ? background.addTo(map) : background.remove();
      demand.setOpacity(toggle.checked && isRaster ? 0.65 : 1);
    };
    box.append(element("label", "", toggle, "Background map (uses the internet)"));
  }
  L.DomEvent.disableClickPropagation(box);
  return box;
}

const PlainScale = L.Control.Scale.extend({
  _updateMetric(units) {
    const most = units / 256 * scene.span, power = 10 ** Math.floor(Math.log10(most));
    const length = power * [5, 2, 1].find(digit => digit * power <= most);
    this._updateScale(this._mScale, figure(length) + (scene.streets ? "" : scene.unit), length / most);
  },
});

const bounds = L.latLngBounds(facilities.map(facility => facility.marker.getLatLng()));
// The first view leaves out a few far-off places, such as a country's islands, rather than shrink all the rest.
function extent(axis) {
  const sorted = dots.filter((_, k) => k % 4 === axis).sort(), few = scene.schematic ? 0 : Math.floor(count / 300);
  const low = sorted[few] ?? 0, high = sorted[count - 1 - few] ?? 0, margin = (high - low) / 5;
  return [sorted.find(value => value >= low - margin) ?? 0, sorted.findLast(value => value <= high + margin) ?? 0];
}
const [across, down] = scene.schematic && lines.length ? [[0, extent(0)[1]], [0, extent(1)[1]]] : [extent(0), extent(1)];
[0, 1].forEach(end => bounds.extend(placeOf(left + across[end] * step, upper + down[end] * step)));
map.fitBounds(bounds, { paddingTopLeft: [40, 30], paddingBottomRight: [scene.phylogeny ? 220 : 40, 40] });
new (scene.globe ? L.Control.Scale : PlainScale)({ imperial: false, maxWidth: 160 }).addTo(map);
Object.assign(L.control({ position: "bottomright" }), { onAdd: legend }).addTo(map);
