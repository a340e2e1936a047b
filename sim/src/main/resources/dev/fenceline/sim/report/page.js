"use strict";

// Names come from users' code, so they reach the page only as text nodes.
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.flat());
  return element;
}
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const list = (heading, items) => [html("h3", {}, heading), html("ul", {}, items.map(item => html("li", {}, item)))];
const short = number => String(Number(number.toPrecision(3)));

function drawText(section, text) {
  section.append(html("pre", {}, text));
}

function drawCore(core, number, active) {
  const lines = core.cache.map(line => [html("span", { class: "state " + line.state }, line.state), line.contents]);
  return html("div", { class: active ? "box active" : "box" }, html("strong", {}, "Core " + number),
    list("Store buffer", core.buffer), list("Cache", lines), list("Invalidate queue", core.queue));
}

function drawFilm(section, { stills, cutShort }) {
  const back = html("button", { class: "back" }, "Back");
  const forward = html("button", { class: "forward" }, "Forward");
  const slider = html("input", { type: "range", min: 0, max: stills.length - 1, "aria-label": "Step" });
  const position = html("span", { class: "note position" });
  const sentence = html("p", { class: "sentence", "aria-live": "polite" });
  const stage = html("div", {});

  function show(step) {
    slider.value = step; // which clamps it
    const still = stills[slider.valueAsNumber];
    position.textContent = `Step ${slider.valueAsNumber + 1} of ${cutShort ? "the first " : ""}${stills.length}, cycle ${still.cycle}`;
    sentence.textContent = still.sentence;
    stage.replaceChildren(
      html("div", { class: "row" }, still.cores.map((core, number) => drawCore(core, number, number === still.core))),
      html("div", { class: "row shared" },
        html("div", { class: "box" }, list("Bus", still.messages)), html("div", { class: "box" }, list("Memory", still.memory))));
  }

  back.onclick = () => show(slider.valueAsNumber - 1);
  forward.onclick = () => show(slider.valueAsNumber + 1);
  slider.oninput = () => show(slider.valueAsNumber);
  section.append(html("div", { class: "row controls" }, back, forward, slider, position), sentence, stage,
    html("p", { class: "note" }, "M is modified, E exclusive and S shared. A red s is a shared copy whose invalidation waits in the queue."));
  show(Number(new URLSearchParams(location.hash.slice(1)).get("step") ?? 1) - 1);
}

function drawArrow(canvas, load, store, kind) {
  const origin = canvas.getBoundingClientRect();
  const [from, to] = [load, store].map(event => event.getBoundingClientRect());
  const [fromSide, toSide] = to.right < from.left ? [-1, 1] : from.right < to.left ? [1, -1] : [1, 1];
  const edge = (box, side) => [(side > 0 ? box.right : box.left) - origin.left, box.top + box.height / 2 - origin.top];
  const [[x1, y1], [x2, y2]] = [edge(from, fromSide), edge(to, toSide)];
  canvas.append(
    svg("path", { class: kind, d: `M${x1},${y1} C${x1 + 50 * fromSide},${y1} ${x2 + 50 * toSide},${y2} ${x2},${y2}` }),
    svg("path", { class: kind === "reads" ? "tip" : "tip red", d: `M${x2},${y2} l${9 * toSide},-4 v8 z` }));
}

function drawExecution(section, { witness, threads }) {
  const columns = [...new Set(witness.lines.map(line => line.thread))].sort((a, b) => a - b);
  const events = witness.lines.map(line => html("span", { class: line.missed ? "event stale" : "event" }, line.action));
  const initial = html("span", { class: "event" }, "initial values");
  const row = (label, thread, event, origin) => html("tr", {}, html("td", {}, label),
    columns.map(column => html("td", {}, column === thread ? event : "")), html("td", {}, origin));
  const canvas = svg("svg", {});
  section.append(
    html("div", { class: "execution" }, html("table", {},
      html("tr", {}, ["#", ...columns.map(thread => threads[thread]), "at"].map(name => html("th", {}, name))),
      row("", columns[0], initial, ""),
      witness.lines.map((line, i) => row(String(i + 1), line.thread, events[i], line.origin))), canvas),
    html("p", { class: "note" }, "A blue arrow goes from a load to the store that it read, and a red one to a newer store that it missed."),
    ...witness.findings.map(finding => html("p", {}, finding)));
  witness.lines.forEach((line, i) => {
    if (line.source) drawArrow(canvas, events[i], line.source < 0 ? initial : events[line.source - 1], "reads");
    if (line.missed) drawArrow(canvas, events[i], events[line.missed - 1], "misses");
  });
}

function drawCurve(profiles, heading, measure) {
  const top = Math.max(...profiles.map(measure)) || 1;
  const widest = Math.log2(profiles.at(-1).cores) || 1;
  const points = profiles.map(profile => [50 + 270 * Math.log2(profile.cores) / widest, 160 - 145 * measure(profile) / top, profile]);
  return html("div", {}, html("h3", {}, heading), svg("svg", { width: 340, height: 200, role: "img", "aria-label": heading },
    [0, 0.5, 1].flatMap(share => [
      svg("line", { class: "grid", x1: 50, x2: 320, y1: 160 - 145 * share, y2: 160 - 145 * share }),
      svg("text", { x: 44, y: 164 - 145 * share, "text-anchor": "end" }, short(top * share))]),
    svg("polyline", { class: "curve", points: points.map(([x, y]) => `${x},${y}`).join(" ") }),
    points.flatMap(([x, y, profile]) => [
      svg("circle", { class: "tip", cx: x, cy: y, r: 3 }, svg("title", {}, short(measure(profile)))),
      svg("text", { x, y: 178, "text-anchor": "middle" }, String(profile.cores))]),
    svg("text", { x: 185, y: 195, "text-anchor": "middle" }, "cores")));
}

function drawHotLine(line, hottest) {
  const words = line.words.map(word => html("div", { class: "word" },
    `byte ${word.offset}: ${word.name}\nread by ${word.readers || "none"}, written by ${word.writers || "none"}`));
  return html("div", { class: line.falselyShared ? "line false" : "line" },
    html("strong", {}, line.falselyShared ? "False sharing" : "True sharing"), `, ${short(line.missesPerOp)} misses an operation`,
    html("div", { class: "heat", style: `width: ${100 * line.missesPerOp / hottest}%` }), html("div", { class: "row" }, words));
}

function drawProfiles(section, unsorted) {
  const profiles = [...unsorted].sort((a, b) => a.cores - b.cores);
  const { cores, hotLines } = profiles.at(-1);
  section.append(
    html("div", { class: "row" },
      drawCurve(profiles, "Operations a kilocycle", profile => profile.opsPerKilocycle),
      drawCurve(profiles, "Bus messages an operation", profile => profile.messagesPerOp),
      drawCurve(profiles, "Failed CASes an operation", profile => profile.failedCasesPerOp)),
    html("h2", {}, `${hotLines.length ? "Hot lines" : "No line is hot"} on ${cores} ${cores === 1 ? "core" : "cores"}`),
    ...hotLines.map(line => drawHotLine(line, hotLines[0].missesPerOp)));
}

const drawers = { text: drawText, film: drawFilm, execution: drawExecution, profiles: drawProfiles };
const page = JSON.parse(document.getElementById("data").textContent);
const main = document.querySelector("main");
document.title = page.title;
main.append(html("h1", {}, page.title));
for (const { kind, heading, content } of page.sections) {
  const section = html("section", {}, html("h2", {}, heading));
  main.append(section); // first, since arrows need to measure it
  drawers[kind](section, content);
}
