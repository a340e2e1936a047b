"use strict";

function drawArrow(canvas, load, store, kind) {
  const origin = canvas.getBoundingClientRect();
  const [from, to] = [load, store].map(event => event.getBoundingClientRect());
  const [fromSide, toSide] = to.right < from.left ? [-1, 1] : from.right < to.left ? [1, -1] : [1, 1];
  const edge = (box, side) => [(side > 0 ? box.right : box.left) - origin.left, box.top + box.height / 2 - origin.top];
  const [[x1, y1], [x2, y2]] = [edge(from, fromSide), edge(to, toSide)];
  canvas.append(
    svg("path", { class: kind, d: `M${x1},${y1} C${x1 + 40 * fromSide},${y1} ${x2 + 40 * toSide},${y2} ${x2},${y2}` }),
    svg("path", { class: kind === "reads" ? "tip" : "tip red", d: `M${x2},${y2} l${9 * toSide},-4 v8 z` }));
}

const keyOf = (file, number) => `${file}:${number}`;

// Returns the panel of source, and each of its lines by file and number.
function drawListings(listings, rows) {
  const lines = new Map();
  const eventsAt = key => rows.flatMap((row, i) => row.places.some(({ file, line }) => keyOf(file, line) === key) ? ["#" + (i + 1)] : []);
  const drawListing = ({ file, lines: texts }) => {
    const indent = Math.min(...texts.filter(({ text }) => text.trim()).map(({ text }) => text.search(/\S/)));
    return [html("h3", {}, file), ...texts.map(({ number, text }, i) => {
      const key = keyOf(file, number);
      const line = html("div", { class: i > 0 && texts[i - 1].number < number - 1 ? "code apart" : "code" },
        html("span", { class: "number" }, String(number)), html("code", {}, text.slice(indent)),
        html("span", { class: "events" }, eventsAt(key).join(" ")));
      lines.set(key, line);
      return line;
    })];
  };
  return [html("div", { class: "listings" }, listings.flatMap(drawListing)), lines];
}

function drawExecution(section, { threads, rows, findings, omitted, listings }) {
  const columns = [...new Set(rows.map(row => row.thread))].sort((a, b) => a - b);
  const events = rows.map(row => html("button", { class: ["event", row.missed ? "stale" : "", row.explains ? "key" : ""].join(" ") }, row.action));
  const initial = html("span", { class: "event" }, "initial values");
  const drawRow = (label, thread, event, origin) => html("tr", {}, html("td", {}, label),
    columns.map(column => html("td", {}, column === thread ? event : "")), html("td", {}, origin));
  const tableRows = rows.map((row, i) => drawRow(String(i + 1), row.thread, events[i], row.origin));
  const table = html("table", {},
    html("tr", {}, ["#", ...columns.map(thread => threads[thread]), "at"].map(name => html("th", {}, name))),
    drawRow("", columns[0], initial, ""), tableRows);
  const canvas = svg("svg", {});
  const allArrows = html("input", { type: "checkbox", class: "all-arrows" });
  const [panel, lines] = drawListings(listings, rows);
  let chosen = -1;

  function drawArrows() {
    canvas.replaceChildren();
    rows.forEach((row, i) => {
      if (!(allArrows.checked || i === chosen || row.explains || rows[row.source - 1]?.explains)) return;
      if (row.source) drawArrow(canvas, events[i], row.source < 0 ? initial : events[row.source - 1], "reads");
      if (row.missed) drawArrow(canvas, events[i], events[row.missed - 1], "misses");
    });
  }

  const linesOf = i => rows[i].places.map(({ file, line }) => lines.get(keyOf(file, line)));

  function choose(i) {
    chosen = i;
    const { source, missed } = rows[i];
    for (const [mark, number] of [["chosen", i + 1], ["read", source], ["missed", missed]]) {
      section.querySelectorAll("." + mark).forEach(element => element.classList.remove(mark));
      if (number > 0) [events[number - 1], ...linesOf(number - 1)].forEach(element => element.classList.add(mark));
    }
    initial.classList.toggle("read", source < 0);
    const [first] = linesOf(i);
    if (first) panel.scrollTop = first.offsetTop - panel.clientHeight / 2;
    drawArrows();
  }

  tableRows.forEach((row, i) => { row.onclick = () => choose(i); });
  allArrows.onchange = drawArrows;
  section.append(
    ...findings.map(finding => html("p", {}, finding)),
    html("div", { class: "trace" },
      html("div", { class: "scroller" }, html("div", { class: "execution" }, table, canvas)), listings.length ? panel : ""),
    html("p", { class: "note" }, html("label", {}, allArrows, " All arrows."), omitted ? ` ${omitted} other steps are left out.` : "",
      " The events in bold explain it. A blue arrow goes from a load to the store that it read, and a red one to a newer store that it missed.",
      " Choose an event to mark it in yellow, and those stores in blue and red."));
  choose(Math.max(0, rows.findLastIndex(row => row.explains && row.source)));
  new ResizeObserver(drawArrows).observe(table);
}
