// Puts the page together, and makes all of it follow the plan that is chosen.
const MOST_BUTTONS = 6;
const atlas = new Atlas();

let chosenLabel;

/** Shows a report. It may stay with the plan that was chosen in the last one, such as a count of a range. */
function load(data, stays = false) {
  report = data;
  document.title = byId("title").textContent = report.title;
  byId("alert").hidden = !report.warnings.length;
  byId("alert").textContent = `${report.warnings.length} ${report.warnings.length === 1 ? "warning bears" : "warnings bear"} on these figures; see the end of the report.`;
  const { comparison } = report, byRow = comparison?.firstView !== undefined;
  section("comparison", "The plans side by side", comparison, {
    sortable: byRow,
    choose: byRow && (row => { choose(comparison.firstView + row); scrollTo(0, 0); }),
  });
  section("zone-comparison", report.zoneComparison?.title, report.zoneComparison?.table);
  byId("counts").hidden = !report.curve;
  if (report.curve) byId("curve").src = "data:image/svg+xml," + encodeURIComponent(report.curve);
  section("about", "How this report was made", { columns: ["", ""], rows: [["Date", report.date], ...report.facts] }, { sortable: false },
    ...report.warnings.length ? [element("h2", "", "Warnings"), element("ul", "", ...report.warnings.map(warning => element("li", "", capital(warning))))] : []);
  addChoice();
  const same = report.views.findIndex(view => stays && view.label === chosenLabel);
  choose(same >= 0 ? same : report.opening);
}

function addChoice() {
  const { views } = report;
  byId("choice").hidden = views.length < 2;
  if (views.length <= MOST_BUTTONS) {
    byId("choice").replaceChildren(...views.map((view, number) => button(view.label, () => choose(number))));
  } else {
    const list = Object.assign(element("select", "", ...views.map(view => element("option", "", view.label))), { onchange: () => choose(list.selectedIndex) });
    byId("choice").replaceChildren(element("label", "", report.choice + ": ", list));
  }
}

function choose(number) {
  const view = report.views[number], of = report.views.length > 1 ? ": " + view.label : "";
  byId("choice").querySelectorAll("button").forEach((choice, k) => choice.setAttribute("aria-pressed", k === number));
  byId("choice").querySelectorAll("select").forEach(list => { list.selectedIndex = number; });
  chosenLabel = view.label;
  byId("lead").textContent = view.lead;
  byId("proof").textContent = view.proof + ".";
  byId("key").replaceChildren(...view.key.map(([label, text]) => element("div", "", element("dt", "", label), element("dd", "", text))));
  drawChart(view);
  section("zones", "Zones" + of, view.zones);
  section("facilities", (view.map?.placesFacilities ? capital(report.words.facilities) : "Places named in the answer") + of, view.facilities,
    { choose: row => atlas.goTo(row) }, element("p", "note", view.worth ?? ""));
  section("figures", "All figures" + of, { columns: ["", ""], rows: (view.figures ?? []).map(([, label, text]) => [label, [text]]) }, { sortable: false },
    ...view.notes.map(note => element("p", "note", note)));
  atlas.show(view);
}

function drawChart({ curves, ticks }) {
  const chart = byId("chart");
  byId("reach").hidden = !curves;
  chart.replaceChildren();
  if (!curves) return;
  byId("reach-title").textContent = `Share of all ${report.words.demand.toLowerCase()} within each ${report.words.isTime ? "travel time" : "distance"}`;
  const draw = (tag, attributes, text = "") => {
    const made = chart.appendChild(document.createElementNS(chart.namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
    made.textContent = text;
  };
  const x = share => 36 + 290 * share, y = share => 136 - 128 * share;
  for (const share of [0, 0.25, 0.5, 0.75, 1]) {
    draw("path", { d: `M${x(0)} ${y(share)}H${x(1)}`, stroke: "#e1e5e9" });
    draw("text", { x: x(0) - 5, y: y(share) + 3.5, "text-anchor": "end" }, 100 * share + "%");
  }
  ticks.forEach(([share, text]) => draw("text", { x: x(share), y: 152, "text-anchor": share > 0.95 ? "end" : "middle" }, text));
  curves.forEach((curve, k) => {
    const style = { fill: "none", stroke: STATE_COLOURS[2 - k], "stroke-width": 2, "stroke-dasharray": k ? "4 3" : "none" };
    draw("path", { d: "M" + curve.map((share, step) => `${x(step / (curve.length - 1))} ${y(share)}`).join("L"), ...style });
    if (curves.length > 1) {
      // The key goes to the corner that the curves leave free.
      const [across, up] = curves[1][Math.floor(0.7 * curves[1].length)] > 0.3 ? [0.7, 0.19] : [0.03, 0.92];
      draw("path", { d: `M${x(across)} ${y(up - 0.11 * k)}h20`, ...style });
      draw("text", { x: x(across) + 25, y: y(up - 0.11 * k) + 3.5 }, k ? "today" : "this plan");
    }
  });
}

function fitToPaper(printing) {
  document.body.classList.toggle("printing", printing);
  if (atlas.view && !byId("map").hidden) {
    atlas.leaflet.closePopup().invalidateSize();
    atlas.fit();
  }
}

addEventListener("beforeprint", () => fitToPaper(true));
addEventListener("afterprint", () => fitToPaper(false));
addEventListener("keydown", event => event.key === "Escape" && atlas.leaflet?.closePopup());
load(JSON.parse(byId("report").textContent));

// For a page that holds this one in a frame.
window.locusPage = { atlas, load };
