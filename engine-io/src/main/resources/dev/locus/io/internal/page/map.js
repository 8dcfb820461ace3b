// The map of one view: its canvas, its markers and their popups, the legend, and the choice of colours.
const MOST_NAMED_MARKS = 25, MOST_NUMBERED_MARKS = 80;

const pin = standing => element("span", "pin " + standing, { closed: "✕", rival: "▲" }[standing] ?? "");

class Atlas {
  /** A host of the page may set these, to offer actions on a facility or a place and to let new facilities be dragged. */
  actions = null;
  dragged = null;

  colouring = null;
  chosen = 0;
  markers = [];
  /** The signs that cannot be clicked: rivals, and the nodes by which facilities are named. */
  signs = [];

  /** Shows a view. The map stays where it is if the view is of about the same area. */
  show(view) {
    byId("map").hidden = byId("colouring").hidden = byId("legend").hidden = !view.map;
    byId("no-map").hidden = Boolean(view.map);
    if (!view.map) {
      byId("no-map").textContent = view.figures ? "This plan has no map, to keep the page small. Its figures are below." : "There is no plan to draw.";
      return;
    }
    const before = this.view?.map;
    if (!before || before.globe !== view.map.globe) this.create(view.map.globe);
    this.view = view;
    this.painter = Object.assign(new Painter(view), { marked: new Set([...view.marks.map(mark => mark[7]), ...view.map.ends.map(end => end[2])]) });
    this.leaflet.closePopup();
    this.addMarkers();
    this.addControls();
    this.leaflet.invalidateSize();
    const stays = this.moved && before?.globe === view.map.globe && before.box.every((value, k) => Math.abs(value - view.map.box[k]) < 0.05 * before.box[2]);
    stays ? this.draw() : this.fit();
  }

  create(globe) {
    this.leaflet?.remove();
    this.leaflet = L.map("map", {
      crs: globe ? L.CRS.EPSG3857 : L.CRS.Simple, zoomSnap: 0, maxZoom: globe ? 19 : 14, minZoom: -4,
      zoomAnimation: false, fadeAnimation: false, markerZoomAnimation: false, scrollWheelZoom: false,
    });
    this.leaflet.attributionControl.setPrefix("Leaflet");
    this.canvas = element("canvas");
    this.leaflet.getPane("overlayPane").append(this.canvas);
    this.leaflet.on("moveend", () => this.draw())
      .on("dragstart dblclick keydown", () => { this.moved = true; })
      .on("zoomend", () => { this.moved = !this.fitting; })
      .on("resize", () => this.moved || this.fit())
      .on("click", event => this.tellOfPlace(event.latlng))
      // The wheel scrolls the page until the map has been chosen.
      .on("focus", () => this.leaflet.scrollWheelZoom.enable())
      .on("blur", () => this.leaflet.scrollWheelZoom.disable());
    this.scale = null;
  }

  placeOf(x, y) { return this.leaflet.unproject([256 * x, 256 * y], 0); }

  /** Returns a place as the study has it: longitude and latitude, or its own x and y. */
  coordinatesOf(place) {
    const [west, north, span] = this.view.map.plane, at = this.leaflet.project(place, 0);
    return this.view.map.globe ? [place.wrap().lng, place.lat] : [west + at.x / 256 * span, north - at.y / 256 * span];
  }

  /** Brings all demand, zones and facilities into view. */
  fit() {
    const { map } = this.view, [left, top, side] = map.box, range = [[STEPS, 0], [STEPS, 0]];
    const take = (axis, step) => { range[axis] = [Math.min(range[axis][0], step), Math.max(range[axis][1], step)]; };
    this.painter.places.forEach((step, k) => k % 3 < 2 && take(k % 3, step));
    for (const corners of [blob(map.outlines), ...map.schematic ? [blob(map.lines.corners)] : []]) {
      for (let at = 0; at < corners.length; at += 1 + 2 * corners[at]) corners.subarray(at + 1, at + 1 + 2 * corners[at]).forEach((step, k) => take(k % 2, step));
    }
    const bounds = L.latLngBounds([...this.markers, ...this.signs].filter(Boolean).map(marker => marker.getLatLng()));
    [0, 1].forEach(end => bounds.extend(this.placeOf(left + range[0][end] / STEPS * side, top + range[1][end] / STEPS * side)));
    const forLabels = map.schematic ? Math.min(map.phylogeny ? 260 : 70, this.leaflet.getSize().x / 3) : 0;
    this.fitting = true;
    this.leaflet.fitBounds(bounds, { paddingTopLeft: [map.schematic ? 56 : 24, 18], paddingBottomRight: [24 + forLabels, 44], animate: false, maxZoom: map.globe ? 17 : 12 });
    this.fitting = this.moved = false;
    this.draw();
  }

  draw() {
    const size = this.leaflet.getSize(), sharpness = document.body.classList.contains("printing") ? 2.5 : Math.min(2, devicePixelRatio);
    const [left, top, side] = this.view.map.box, world = 256 * 2 ** this.leaflet.getZoom(), origin = this.leaflet.getPixelBounds().min;
    Object.assign(this.canvas, { width: size.x * sharpness, height: size.y * sharpness });
    Object.assign(this.canvas.style, { width: size.x + "px", height: size.y + "px", opacity: this.background && this.painter.isRaster ? 0.65 : 1 });
    L.DomUtil.setPosition(this.canvas, this.leaflet.containerPointToLayerPoint([0, 0]));
    const pen = this.canvas.getContext("2d");
    pen.scale(sharpness, sharpness);
    const frame = { x0: left * world - origin.x, y0: top * world - origin.y, scale: side / STEPS * world, width: size.x, height: size.y };
    this.painter.paint(pen, frame, this.colouring ?? this.view.map.colouring, this.chosen);
    this.placeLabels();
  }

  /** A label goes to the left where it would leave the map or cover another, and is hidden if that does not help. */
  placeLabels() {
    const taken = [], edge = byId("map").getBoundingClientRect();
    for (const label of [".label:not(.node)", ".label.node"].flatMap(kind => [...byId("map").querySelectorAll(kind)])) {
      label.hidden = false;
      const fits = left => {
        label.classList.toggle("left", left);
        const box = label.getBoundingClientRect();
        return box.right <= edge.right && box.left >= edge.left
          && !taken.some(other => box.left < other.right && other.left < box.right && box.top + 3 < other.bottom && other.top + 3 < box.bottom);
      };
      label.hidden = !fits(false) && !fits(true);
      if (!label.hidden) taken.push(label.getBoundingClientRect());
    }
  }

  addMarkers() {
    const { marks } = this.view, fresh = marks.filter(mark => mark[2] === "new").length;
    byId("map").classList.toggle("many", fresh > MOST_NAMED_MARKS);
    byId("map").classList.toggle("few-existing", marks.length - fresh <= MOST_NAMED_MARKS);
    byId("map").classList.toggle("many-existing", marks.length - fresh > 100);
    [...this.markers, ...this.signs].forEach(marker => marker?.remove());
    const sign = (x, y, ...content) => L.marker(this.placeOf(x, y), {
      icon: L.divIcon({ html: element("div", "mark", ...content), className: "mark", iconSize: [16, 16] }), interactive: false, keyboard: false,
    }).addTo(this.leaflet);
    this.signs = [
      ...this.view.map.rivals.map(([x, y]) => sign(x, y, pin("rival"))),
      ...this.view.map.ends.filter(([x]) => x !== null).map(([x, y, name]) => sign(x, y, element("span", "label node", name))),
    ];
    this.markers = marks.map(([x, y, standing, number, , name, numbered, id], row) => {
      if (x === null) return null;
      const isNew = standing === "new", named = (isNew ? fresh : standing === "closed" || this.view.map.schematic ? marks.length : Infinity) <= MOST_NAMED_MARKS;
      const text = named && !(numbered && isNew) ? name : isNew && fresh <= MOST_NUMBERED_MARKS ? String(number) : "";
      const marker = L.marker(this.placeOf(x, y), {
        icon: L.divIcon({ html: element("div", "mark", pin(standing), ...text ? [element("span", "label", text)] : []), className: "mark", iconSize: [16, 16] }),
        title: name, keyboard: standing !== "existing", zIndexOffset: standing === "existing" ? 0 : 10000, draggable: isNew && Boolean(this.dragged) && !this.view.map.schematic,
      });
      return marker.bindPopup(() => this.details(row, { id, standing, name, numbered }), { offset: [0, -2], minWidth: 200 })
        .on("popupopen", () => { this.chosen = number; this.draw(); })
        .on("popupclose", () => { this.chosen = 0; this.draw(); })
        .on("dragend", () => this.dragged({ id, name }, this.coordinatesOf(marker.getLatLng())))
        .addTo(this.leaflet);
    });
  }

  /** A facility's popup is its row of the table. */
  details(row, facility) {
    const { columns, rows } = this.view.facilities;
    return element("div", "", element("b", "", facility.name),
      ...rows[row].flatMap((cell, k) => k > 0 && textOf(cell) ? [element("div", "", `${columns[k]}: ${textOf(cell)}`)] : []),
      ...this.actions?.(facility) ?? []);
  }

  goTo(row) {
    const marker = this.markers[row];
    if (!marker) return;
    byId("atlas").scrollIntoView({ block: "nearest" });
    this.leaflet.setView(marker.getLatLng(), this.leaflet.getZoom() + (this.moved || this.markers.length < 12 ? 0 : 1.5), { animate: false });
    this.moved = true;
    marker.openPopup();
  }

  /** A click near a demand tells of it and of its facility. */
  tellOfPlace(place) {
    const { painter } = this, [left, top, side] = this.view.map.box, at = this.leaflet.project(place, 0), { words } = report;
    const gap = dot => Math.hypot(256 * (left + painter.places[3 * dot] / STEPS * side) - at.x, 256 * (top + painter.places[3 * dot + 1] / STEPS * side) - at.y);
    let dot = 0;
    for (let other = 1; other < painter.count; other++) dot = gap(other) < gap(dot) ? other : dot;
    const reach = Math.max(14 / 2 ** this.leaflet.getZoom(), 256 * (this.view.map.demand.cell[0] ?? 0));
    const [id, name, weight] = painter.named[dot] ?? [], lines = [];
    if (painter.count > 0 && gap(dot) < reach) {
      lines.push(element("b", "", name || id || (this.view.map.demand.binned ? "The largest place here" : "This place")));
      if (weight || !this.view.map.demand.binned) lines.push(`${words.demand}: ${weight ?? "about " + rough(painter.weight(dot))}`);
      if (this.view.map.placesFacilities) {
        const number = painter.facility(dot), facility = this.view.marks.find(mark => number && mark[3] === number);
        lines.push(this.view.map.competes ? this.view.map.states[painter.state(dot)] : number ? "Served by " + (facility?.[5] ?? `${words.facility} ${number}`) : "Not served");
        lines.push(painter.band(dot) === 7 ? `No way to any ${words.facility}` : `Trip: about ${rough(painter.distance(dot))} ${words.unit}`);
      }
    }
    const target = this.view.map.schematic ? lines.length && id && { id } : { at: this.coordinatesOf(place) };
    const content = [...lines.map(line => element("div", "", line)), ...target && this.actions?.({ ...target, standing: "place" }) || []];
    if (content.length) this.leaflet.openPopup(element("div", "", ...content), place);
  }

  addControls() {
    const { map } = this.view, { words } = report;
    const choices = map.placesFacilities ? { state: map.competes ? "Share won" : "Who is served", band: words.isTime ? "Travel time" : "Distance", facility: "By " + words.facility } : {};
    byId("colouring").replaceChildren(...Object.entries(choices).map(([colouring, text]) => {
      const choice = button(text, () => {
        this.colouring = colouring;
        this.addControls();
        this.draw();
        byId("colouring").querySelector("[aria-pressed=true]").focus();
      });
      choice.setAttribute("aria-pressed", colouring === (this.colouring ?? map.colouring));
      return choice;
    }), button("Show all", () => this.fit()), ...map.globe ? [this.backgroundSwitch()] : []);
    byId("legend").replaceChildren(...this.legend().map(([sign, text]) => element("span", "", sign, text)));
    if (map.credited) this.leaflet.attributionControl.addAttribution("Streets © OpenStreetMap contributors");
    this.scale?.remove();
    this.scale = map.schematic ? null : L.control.scale({ imperial: false, maxWidth: 140 });
    if (this.scale && !map.globe) {
      this.scale._updateMetric = units => {
        const most = units / 256 * this.view.map.plane[2], power = 10 ** Math.floor(Math.log10(most)), length = power * [5, 2, 1].find(digit => digit * power <= most);
        this.scale._updateScale(this.scale._mScale, rough(length) + report.planeUnit, length / most);
      };
    }
    this.scale?.addTo(this.leaflet);
  }

  backgroundSwitch() {
    const toggle = Object.assign(element("input"), { type: "checkbox", checked: Boolean(this.background) }), failure = element("output");
    toggle.onchange = () => {
      failure.textContent = "";
      this.background?.remove();
      this.background = toggle.checked && L.tileLayer(report.tiles, { maxZoom: 19, opacity: 0.6, attribution: report.tiles.includes("openstreetmap") ? "© OpenStreetMap contributors" : "" })
        .on("tileerror", () => { failure.textContent = " The background map could not be loaded."; })
        .addTo(this.leaflet);
      this.draw();
    };
    return element("label", "", toggle, " Background map (online)", failure);
  }

  /** Returns a sign and its meaning for all that this map has, and for nothing else. */
  legend() {
    const { painter } = this, { map, marks } = this.view, { words } = report, colouring = this.colouring ?? map.colouring;
    const swatch = background => Object.assign(element("span", "swatch"), { style: `background: ${background}; border-radius: ${painter.isRaster ? 0 : "50%"}` });
    const present = valueOf => [...new Set(Array.from({ length: painter.count }, (_, dot) => valueOf(dot)))].sort();
    const meanings = { new: map.placesFacilities ? "New " + words.facility : "Named in the answer", existing: "Existing " + words.facility, closed: "Closes" };
    const entries = [...new Set(marks.map(mark => mark[2]))].map(standing => [pin(standing), meanings[standing]]);
    if (map.rivals.length) entries.push([pin("rival"), "Rival"]);
    if (colouring === "band") {
      const bands = map.terrain ? [...new Set(blob(map.terrain.bands))].sort() : present(dot => painter.band(dot));
      entries.push(...bands.map(band => [swatch(BAND_COLOURS[band]), report.bands[band] ?? "unreachable"]));
    } else if (colouring === "state") {
      entries.push(...(map.competes ? [2, 1, 0] : [1, 2, 3, 0]).filter(state => present(dot => painter.state(dot)).includes(state)).map(state => [swatch(STATE_COLOURS[state]), map.states[state]]));
    } else {
      entries.push([swatch(`conic-gradient(${report.palette.slice(0, 4).map((colour, k) => `${colour} ${25 * k}% ${25 * k + 25}%`)})`), `${words.demand}, in a colour for each ${words.facility}`]);
      if (present(dot => painter.facility(dot)).includes(0)) entries.push([swatch(UNSERVED_GREY), map.competes ? `More goes elsewhere than to any ${words.facility} of ours` : map.states[0]]);
    }
    if (!map.demand.equal && !(painter.isRaster && colouring === "band")) entries.push(["", `${painter.isRaster ? "Darker" : "Larger"} is more ${words.demand.toLowerCase()}`]);
    if (map.schematic && !map.phylogeny) entries.push(["", "The layout is schematic"]);
    return entries;
  }
}

