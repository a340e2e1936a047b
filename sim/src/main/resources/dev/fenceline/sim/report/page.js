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

function drawNote(section, text) {
  section.append(html("p", { class: "note" }, text));
}

function drawFailure(section, text) {
  section.append(html("pre", { class: "failure" }, text));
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

// An axis's ticks, from zero up in steps of 1, 2 or 5 times a power of ten.
function roundScale(largest) {
  const power = 10 ** Math.floor(Math.log10(largest / 5));
  const step = power * [1, 2, 5, 10].find(factor => 5 * factor * power >= largest);
  const steps = Math.ceil(largest / step - 1e-9);
  return Array.from({ length: steps + 1 }, (_, i) => i * step);
}

function drawCurve(profiles, heading, measure) {
  const ticks = roundScale(Math.max(...profiles.map(measure)) || 1);
  const height = value => 160 - 145 * value / ticks.at(-1);
  const widest = Math.log2(profiles.at(-1).cores) || 1;
  const points = profiles.map(profile => [50 + 270 * Math.log2(profile.cores) / widest, height(measure(profile)), profile]);
  return html("div", {}, html("h3", {}, heading), svg("svg", { class: "chart", viewBox: "0 0 340 200", role: "img", "aria-label": heading },
    ticks.flatMap(tick => [
      svg("line", { class: "grid", x1: 50, x2: 320, y1: height(tick), y2: height(tick) }),
      svg("text", { class: "tick", x: 44, y: height(tick) + 4, "text-anchor": "end" }, short(tick))]),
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

const drawers = { text: drawText, note: drawNote, failure: drawFailure, film: drawFilm, execution: drawExecution, profiles: drawProfiles };
const badge = status => status ? html("span", { class: "status " + status }, status) : "";

function drawIndex(chapters, open) {
  const counts = new Map();
  chapters.filter(chapter => chapter.status).forEach(({ status }) => counts.set(status, (counts.get(status) ?? 0) + 1));
  return html("nav", {}, html("p", {}, [...counts].map(([status, count]) => `${count} ${status}`).join(", ")),
    html("ol", {}, chapters.map(({ name, status }, i) => {
      const link = html("a", { href: "#test-" + (i + 1) }, name);
      link.onclick = () => open(i);
      return html("li", {}, badge(status), link);
    })));
}

function drawChapter(main, { name, status, sections }, number, isAlone) {
  const chapter = isAlone ? html("article", {}, html("h1", {}, badge(status), name))
    : html("details", { id: "test-" + number }, html("summary", {}, badge(status), name));
  chapter.open = status !== "passed";
  main.append(chapter);
  for (const { kind, heading, content } of sections) {
    const section = html("section", {}, html("h2", {}, heading));
    chapter.append(section); // first, since arrows need to measure it
    drawers[kind](section, content);
  }
  return chapter;
}

const page = JSON.parse(document.getElementById("data").textContent);
const main = document.querySelector("main");
const isAlone = page.chapters.length === 1;
document.title = isAlone ? page.chapters[0].name : page.title;
if (!isAlone) main.append(html("h1", {}, page.title), drawIndex(page.chapters, i => { drawn[i].open = true; }));
const drawn = page.chapters.map((chapter, i) => drawChapter(main, chapter, i + 1, isAlone));
