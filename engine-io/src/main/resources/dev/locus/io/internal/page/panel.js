// The panel beside the map: the question, the answer, the chart and the list of facilities.
const part = id => document.getElementById(id);
document.title = part("question").textContent = scene.question;
part("answer").textContent = scene.answer.replace(/(?<![\d.])\d{5,}/g, digits => BigInt(digits).toLocaleString("en"));
part("notes").append(...scene.notes.map(note => element("p", "", note)));

if (scene.within.length) {
  const figures = [
    ["mean distance", distance(scene.mean)],
    ["longest distance", distance(scene.worst)],
    ["of demand served", percent(1 - scene.unserved / scene.total)],
    scene.gap === 0 ? ["no better answer exists", "Proven best"]
      : scene.gap < 1 ? ["at most, from the best possible", Math.ceil(1e4 * scene.gap) / 100 + "%"] : ["no bound is known", "Not proven"],
  ];
  part("figures").append(...figures.map(([name, value]) => element("div", "", element("dt", "", name), element("dd", "", value))));
  drawChart(part("chart"));
} else {
  part("reach").hidden = true;
  part("heading").textContent = "Marked places";
}

if (scene.curve) {
  part("counts").hidden = false;
  part("curve").src = "data:image/svg+xml," + encodeURIComponent(scene.curve);
}

for (const facility of facilities.slice(0, 300)) {
  facility.button = element("button", "", pin(facility), element("span", "name", facility.name),
    scene.within.length ? percent(facility.served / scene.total) : "");
  facility.button.onclick = () => facility.marker.openPopup();
  part("facilities").append(element("li", "", facility.button));
}

function drawChart(chart) {
  const draw = (tag, attributes, text = "") => {
    const made = chart.appendChild(document.createElementNS(chart.namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
    made.textContent = text;
  };
  const x = share => 36 + 290 * share, y = share => 126 - 118 * share;
  for (const share of [0, 0.25, 0.5, 0.75, 1]) {
    draw("path", { d: `M${x(0)} ${y(share)}H${x(1)}`, stroke: "#e1e5e9" });
    draw("text", { x: x(0) - 5, y: y(share) + 3.5, "text-anchor": "end" }, 100 * share + "%");
  }
  const longest = scene.worst || 1, power = 10 ** Math.floor(Math.log10(longest / 2));
  const tick = power * [5, 2, 1].find(digit => digit * power <= longest / 2);
  for (let k = 0; k * tick <= longest; k++) {
    draw("text", { x: x(k * tick / longest), y: 142, "text-anchor": k * tick > 0.93 * longest ? "end" : "middle" }, k ? distance(k * tick) : "0");
  }
  const curve = "M" + scene.within.map((share, k) => `${x(k / (scene.within.length - 1))} ${y(share)}`).join("L");
  draw("path", { d: `${curve}V${y(0)}H${x(0)}Z`, fill: scene.palette[0], "fill-opacity": 0.12 });
  draw("path", { d: curve, fill: "none", stroke: scene.palette[0], "stroke-width": 2 });
}
