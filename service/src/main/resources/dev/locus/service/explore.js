// Turns what the user does on the report page into questions for the service. Options are lists of texts, and ["false"] switches one off.
const FIRST_ANSWER_SECONDS = "0.3";
const DECISIONS = { "require-site": "Required", "veto-site": "Vetoed", "close-site": "Closed" };

const given = new URLSearchParams(location.hash.slice(1)), studyPath = "/studies/" + given.get("study");
const byId = id => document.getElementById(id), frame = byId("report");

let study, questions;
/** The steps so far, of which the last is shown. Each has its options, its plan's id, its result, its page, what it cost, and whether it is only a first answer. */
const steps = [];
/** The last step of each scenario that has been solved, by name. */
const kept = new Map();
const siteNames = new Map();
/** The change that is being solved, if any. */
let running = null;

const current = () => steps.at(-1);
/** The options that are shown. Until a question has a plan, they are those of the last one asked. */
let lastAsked;
const shown = () => current() ?? lastAsked;
const listed = (options, name) => (options[name] ?? []).filter(text => text !== "false");

async function call(method, path, body, signal) {
  const response = await fetch(path, { method, signal, body: body && JSON.stringify(body), headers: { Authorization: "Bearer " + given.get("token") } })
    .catch(error => { throw error.name === "AbortError" ? error : new Error("locus does not answer; is locus explore still running?"); });
  if (!response.ok) throw Object.assign(new Error((await response.json()).error), { status: response.status });
  return response;
}

const json = async (...request) => (await call(...request)).json();

/** Returns an event handler that shows what goes wrong. */
const guarded = work => async (...values) => {
  byId("error").textContent = "";
  if (!running) byId("state").textContent = "";
  try {
    await work(...values);
  } catch (error) {
    if (error.name === "AbortError") return;
    byId("error").textContent = error.message;
    byId("cost").textContent = "";
  }
};

/** Asks a question, shows its progress, and returns its last event. */
async function solve(options, from, change = {}) {
  const response = await call("POST", `${studyPath}/plans${from ? "?from=" + from : ""}`, options, change.signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; ;) {
    const { value, done } = await reader.read();
    if (done) throw new Error("The answer was cut off.");
    const lines = (rest + value).split("\n");
    rest = lines.pop();
    for (const event of lines.map(line => JSON.parse(line))) {
      if (event.event === "error") throw new Error(event.error);
      if (event.event === "result") return event;
      change.plan = event.plan;
      byId("state").textContent = event.gap === undefined ? "Solving…" : `Solving: the next plan is within ${rounded(100 * event.gap)}% of the best…`;
    }
  }
}

const rounded = value => value.toLocaleString("en", Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
const hasPlan = result => result.objective !== undefined || (result.results ?? []).some(hasPlan);

const isCutShort = whole => [whole, ...whole.results ?? []].some(result => result.limit === "time" || result.status === "unknown");

/** Says what a change cost, in the figures of the two results. A first answer may be far from the best, so it is compared with nothing. */
function costOf(earlier, after, isFirst) {
  if (earlier && (earlier.isFirst || isFirst)) return isFirst ? "This is a first plan." : "The plan before was not finished, so the two are not compared.";
  const before = earlier?.result;
  if (before?.results && after.objective === undefined) {
    // A range is compared at the last count that both have.
    const pairs = (after.results ?? []).map(own => [before.results.find(old => old.p === own.p && old.group === own.group), own]);
    const [old, fresh] = pairs.findLast(([old, own]) => old && own.p !== undefined && !own.group) ?? [];
    return old ? `With ${fresh.p}: ` + costOf({ result: old }, fresh).replace(/^The/, "the") : "";
  }
  if (before?.objective === undefined || after.objective === undefined || before.problem !== after.problem) return "";
  const changes = [
    ["New facilities", result => result.facilities?.length, ""],
    [after.problem === "compete" ? "Won" : "Served", result => result.served, ""],
    ["Mean trip of everyone", result => result.meanDistanceOfAll, after.unit ? " " + after.unit : ""],
    ["Objective", result => Math.abs(after.objective - after.served) <= 1e-9 * after.objective ? undefined : result.objective, ""],
  ].flatMap(([label, figure, unit]) => {
    const [old, fresh] = [before, after].map(figure), sign = fresh > old ? "+" : "−", size = Math.abs(fresh - old);
    return typeof old !== "number" || typeof fresh !== "number" || size <= 1e-9 * old ? []
      : [`${label} ${sign}${rounded(size)}${unit}${old > 0 && label !== "New facilities" ? ` (${sign}${rounded(100 * size / old)}%)` : ""}.`];
  });
  const proven = before.status === "optimal" && after.status === "optimal";
  return (changes.length ? "The change: " + changes.join(" ") : "The change costs nothing.") + (proven ? "" : " These are the best plans found, not both proven.");
}

/** Solves for other options: briefly, so that the figures follow at once, and then on from that plan. A change that fails leaves all as it was. */
async function change(options, scenario) {
  running?.abort();
  const depth = steps.length, own = running = Object.assign(new AbortController(), { depth }), before = current();
  lastAsked = { options, scenario };
  const adopt = async ({ plan, result }, isFirst) => {
    const page = await (await call("GET", `/plans/${plan}/outputs/html`, undefined, own.signal)).text();
    // The first plan may have been kept as a scenario meanwhile.
    scenario = steps[depth]?.scenario ?? scenario;
    steps[depth] = { options, plan, result, page, scenario, isFirst, cost: costOf(before, result, isFirst) };
    if (scenario) kept.set(scenario, current());
    await show();
  };
  byId("stop").hidden = false;
  byId("undo").disabled = !before;
  try {
    let last = await solve({ ...options, "time-limit": [FIRST_ANSWER_SECONDS] }, before?.plan, own);
    if (hasPlan(last.result)) await adopt(last, isCutShort(last.result));
    if (isCutShort(last.result) && !own.stopped) {
      last = await solve(options, hasPlan(last.result) ? last.plan : before?.plan, own);
      if (hasPlan(last.result)) await adopt(last, false);
    }
    if (!hasPlan(last.result)) throw new Error("That leaves no plan: " + (last.result.message ?? last.result.status));
  } finally {
    if (running === own) {
      running = null;
      byId("stop").hidden = true;
      byId("state").textContent = "";
      showControls();
    }
  }
}

async function show() {
  const { page, cost } = current();
  if (!frame.contentWindow.locusPage) {
    await new Promise(loaded => Object.assign(frame, { onload: loaded, srcdoc: page }));
    Object.assign(frame.contentWindow.locusPage.atlas, { actions, dragged: guarded(dragged) });
  }
  frame.contentWindow.locusPage.load(JSON.parse(new DOMParser().parseFromString(page, "text/html").getElementById("report").textContent), true);
  document.title = frame.contentDocument.title;
  if (cost || steps.length > 1 || byId("cost").dataset.used) Object.assign(byId("cost"), { textContent: cost }).dataset.used = true;
  showControls();
}

function showControls() {
  const { options, scenario } = shown();
  for (const field of byId("settings").querySelectorAll("input")) {
    field.parentElement.hidden = !takes(field.name) || (field.name === "budget" && !listed(options, "site-cost").length);
    if (field !== document.activeElement) field.value = listed(options, field.name).join(",");
  }
  byId("scenarios").hidden = !study.scenarios.length;
  byId("scenario").replaceChildren(...study.scenarios.map(({ name }) => new Option(name, name, false, name === scenario)), ...scenario ? [] : [new Option("Changed", "", false, true)]);
  byId("decisions").replaceChildren(...Object.entries(DECISIONS).flatMap(([option, label]) => listed(options, option).map(id =>
    Object.assign(button(`${label}: ${siteNames.get(id) ?? "id " + id} ✕`, () => change(deciding(options, id))), { title: "Take this back" }))));
  byId("undo").disabled = steps.length < 2;
  for (const id of ["keep", "save-report"]) byId(id).disabled = !current();
}

const takes = option => questions.find(({ name }) => name === shown().options.question[0]).options.some(({ name }) => name === option);
const button = (text, work) => Object.assign(document.createElement("button"), { textContent: text, onclick: guarded(work) });

/** Returns the options with a site under one decision, or under none. */
function deciding(options, id, decision) {
  const lists = Object.keys(DECISIONS).map(option => [option, [...listed(options, option).filter(other => other !== id), ...option === decision ? [id] : []]]);
  return { ...options, ...Object.fromEntries(lists) };
}

const siteNear = async ([x, y]) => (await json("GET", `/plans/${current().plan}/nearest-site?${new URLSearchParams({ x, y })}`)).site;

/** Returns the buttons of a popup on the map. */
function actions({ id, standing, name, numbered, at }) {
  if (!takes("require-site")) return [];
  if (!id && !at) return [Object.assign(document.createElement("i"), { textContent: "It is at no listed site, so it cannot be required or vetoed." })];
  const offer = (text, decision) => button(text, async () => {
    if (name && !numbered) siteNames.set(id, name);
    await change(deciding(current().options, id || await siteNear(at), decision));
  });
  return {
    new: [offer("Require", "require-site"), offer("Veto", "veto-site")],
    existing: takes("close") && !["close", "move", "keep"].some(option => listed(current().options, option).length) ? [offer("Close", "close-site")] : [],
    closed: listed(current().options, "close-site").includes(id) ? [offer("Keep open")] : [],
    place: [offer("Require a facility here", "require-site")],
  }[standing];
}

/** The facility must now be at the candidate site nearest to where it was dropped, and not where it was. */
async function dragged({ id }, at) {
  try {
    const { options } = current(), site = await siteNear(at);
    const left = !id || id === site ? options : deciding(options, id, listed(options, "require-site").includes(id) ? undefined : "veto-site");
    await change(deciding(left, site, "require-site"));
  } catch (error) {
    await show();
    throw error;
  }
}

const optionsOf = scenario => ({ ...study.options, ...scenario?.options });

async function keep(name, step) {
  study = await json("POST", `${studyPath}/scenarios?${new URLSearchParams({ name })}`, step.options);
  kept.set(step.scenario = name, step);
}

/** Writes a file beside the study, and asks before it replaces one. */
async function save(question, suggestion, planOf) {
  const name = prompt(question, suggestion);
  if (!name) return;
  const query = { name, ...planOf && { plan: await planOf() } };
  const write = overwrite => json("POST", `${studyPath}/files?${new URLSearchParams({ ...query, overwrite })}`);
  const saved = await write(false).catch(error => {
    if (error.status !== 409) throw error;
    return confirm(`${error.message}. Replace it?`) && write(true);
  });
  byId("state").textContent = saved ? `Saved as ${saved.file}.` : "Nothing was saved.";
}

/** Returns the plan that compares all scenarios and what is shown. Scenarios that have not been looked at are solved now. */
async function comparison() {
  const plans = {};
  for (const scenario of study.scenarios) plans[scenario.name] = (kept.get(scenario.name) ?? await solve(optionsOf(scenario))).plan;
  if (!current().scenario) plans["As changed on the map"] = current().plan;
  return study.scenarios.length ? (await json("POST", studyPath + "/comparisons", plans)).plan : current().plan;
}

async function keepCurrent(question) {
  const name = prompt(question);
  if (!name) return;
  // A study without scenarios is one plan, which would be lost beside the first scenario.
  if (!study.scenarios.length && steps.length > 1) await keep("The first plan", steps[0]);
  await keep(name, current());
  showControls();
}

byId("settings").onsubmit = event => {
  event.preventDefault();
  const fields = [...byId("settings").querySelectorAll("input")].filter(field => takes(field.name));
  const { options } = shown();
  // A bare number keeps the unit that the field had.
  const textOf = ({ name, value }) => value.trim().replace(/^[\d.]+$/, number => number + (listed(options, name)[0]?.match(/^[\d.]+ ?([a-z]+)$/)?.[1] ?? ""));
  guarded(change)({ ...options, ...Object.fromEntries(fields.map(field => [field.name, [textOf(field) || "false"]])) });
};
byId("scenario").onchange = guarded(({ target }) => change(optionsOf(study.scenarios.find(({ name }) => name === target.value)), target.value));
byId("undo").onclick = guarded(() => {
  // A change that has no plan yet is itself the step that is taken back.
  if (running?.depth !== steps.length) steps.pop();
  running?.abort();
  return show();
});
byId("stop").onclick = guarded(() => {
  running.stopped = true;
  return running.plan && call("POST", `/plans/${running.plan}/cancel`);
});
byId("keep").onclick = guarded(() => keepCurrent("The scenario's name"));
byId("save-study").onclick = guarded(async () => {
  if (steps.length > 1 && !current().scenario) await keepCurrent("What is shown is no scenario yet. Name it to keep it, or cancel to leave it out.");
  await save("The study file's name", study.file.split(/[\\/]/).at(-1));
});
byId("save-report").onclick = guarded(() => save("The report's name, ending in .html, .xlsx or .gpkg", "report.html", comparison));

guarded(async () => {
  [study, questions] = await Promise.all([json("GET", studyPath), json("GET", "/questions")]);
  await change(optionsOf(study.scenarios.at(-1)), study.scenarios.at(-1)?.name);
})();
