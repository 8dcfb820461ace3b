// Tables that sort and search. A cell is a text, or a figure as its text and its value.
const ROWS_AT_FIRST = 40, ROWS_FOR_A_SEARCH = 12;

const textOf = cell => Array.isArray(cell) ? cell[0] : cell;

/** Returns the parts of a table. With `choose`, a click or Enter on a row calls that with the row's number. */
function table({ columns, rows, count = rows.length }, { choose, sortable = true } = {}) {
  const body = element("tbody"), footer = element("p", "note");
  const search = Object.assign(element("input"), { type: "search", placeholder: "Search", ariaLabel: "Search the table", oninput: fill });
  const isNumber = k => rows.some(row => Array.isArray(row[k]));
  const numeric = columns.map((_, k) => isNumber(k));
  let order = rows.map((_, row) => row), limit = ROWS_AT_FIRST;

  const lines = rows.map((cells, row) => {
    const line = element("tr", "", ...cells.map((cell, k) => element("td", numeric[k] ? "number" : "", textOf(cell))));
    return choose ? Object.assign(line, { tabIndex: 0, onclick: () => choose(row), onkeydown: event => event.key === "Enter" && choose(row) }) : line;
  });

  function fill() {
    const wanted = search.value.toLowerCase(), found = order.filter(row => rows[row].some(cell => textOf(cell).toLowerCase().includes(wanted)));
    found.forEach((row, k) => lines[row].classList.toggle("further", k >= limit));
    body.replaceChildren(...found.map(row => lines[row]));
    footer.replaceChildren(
      ...found.length > limit ? [button(`Show all ${found.length.toLocaleString("en")} rows`, () => { limit = Infinity; fill(); }, "more"), " "] : [],
      wanted ? `${found.length.toLocaleString("en")} of ${rows.length.toLocaleString("en")} rows match. ` : "",
      count > rows.length ? `This page holds the first ${rows.length.toLocaleString("en")} of ${count.toLocaleString("en")}; a workbook or a CSV file has all.` : "");
  }

  function sort(k) {
    const sign = headers[k].ariaSort ? (headers[k].ariaSort === "ascending" ? -1 : 1) : numeric[k] ? -1 : 1;
    headers.forEach(header => header.removeAttribute("aria-sort"));
    headers[k].ariaSort = sign > 0 ? "ascending" : "descending";
    const compare = numeric[k] ? (a, b) => (a[1] ?? 1e308) - (b[1] ?? 1e308) : (a, b) => a.localeCompare(b, "en", { numeric: true });
    // Empty cells come last either way.
    order = order.toSorted((a, b) => !textOf(rows[a][k]) - !textOf(rows[b][k]) || sign * compare(rows[a][k], rows[b][k]));
    fill();
  }

  const headers = columns.map((name, k) => element("th", numeric[k] ? "number" : "", sortable ? button(name, () => sort(k)) : name));
  fill();
  const grid = element("table", "", ...columns.some(Boolean) ? [element("thead", "", element("tr", "", ...headers))] : [], body);
  return [...sortable && rows.length > ROWS_FOR_A_SEARCH ? [search] : [], element("div", "scroll", grid), footer];
}

/** Fills a section, or hides it if its table has no rows. */
function section(id, title, data, options, ...after) {
  byId(id).hidden = !data?.rows.length;
  byId(id).replaceChildren(...byId(id).hidden ? [] : [element("h2", "", title), ...table(data, options), ...after]);
}

