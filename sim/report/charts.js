"use strict";
// Elements, numbers and figures. Text from the results only ever becomes a text node.

const data = JSON.parse(document.getElementById("data").textContent);

function element(tag, parent, text, className) {
  const made = parent.appendChild(document.createElement(tag));
  if (text !== undefined) made.textContent = text;
  if (className) made.className = className;
  return made;
}

const distinct = (items) => [...new Set(items)];
const percent = (share) => (share === null ? "–" : (100 * share).toFixed(1) + "%");

// Okabe and Ito's colours, then Tol's. Shapes tell the mechanisms apart as well.
const knownColours = {
  cspf: "#777777", greedy1: "#56B4E9", "greedy1-fill": "#0072B2", "greedy1-packing": "#88AACC", "greedy1-adaptive": "#332288",
  greedy2: "#CC79A7", greedy3: "#E69F00", "greedy3-fill": "#D55E00", fptas: "#009E73",
  "gap-ptas": "#117733", "learned-price": "#882255", "posted-price": "#999933", vcg: "#000000",
  clock: "#117733", rounding: "#AA4499", "local-search": "#661100", "max-greedy": "#DDAA33", "textbook-fptas": "#CC6677",
};
const shapes = ["circle", "rect", "triangle", "rectRot"];
const colourOf = (mechanism) => knownColours[mechanism] || "#44AA99";

function styleOf(mechanism) {
  const colour = colourOf(mechanism);
  const pointStyle = shapes[data.all_mechanisms.indexOf(mechanism) % shapes.length];
  return { label: mechanism, borderColor: colour, backgroundColor: colour, borderWidth: 2, pointStyle };
}

/** From pale yellow to dark purple, so that it reads in grey too. A failed link is negative. */
function utilizationColour(share) {
  if (share < 0) return "#D55E00";
  const stops = [[240, 225, 120], [94, 201, 98], [33, 145, 140], [59, 82, 139], [68, 1, 84]];
  const place = Math.min(share, 0.9999) * (stops.length - 1);
  const [low, high] = stops.slice(Math.floor(place));
  return `rgb(${low.map((value, i) => Math.round(value + (high[i] - value) * (place % 1)))})`;
}

const axis = (title, more) => ({ title: { display: true, text: title }, grid: { color: "#edf0f3" }, ...more });
const percentAxis = (title, more) =>
  axis(title, { min: 0, max: 1, ticks: { callback: (share) => Number((100 * share).toFixed(1)) + "%" }, ...more });

Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false, color: "#1c2430", locale: "en" });
Object.assign(Chart.defaults.plugins.legend.labels, {
  usePointStyle: true, boxWidth: 9, boxHeight: 9,
  filter: (item, chartData) => !chartData.datasets[item.datasetIndex].unlisted,
});
Chart.register({
  id: "paper",
  beforeDraw({ ctx, width, height }) {
    ctx.save();
    ctx.fillStyle = "#fff";
    ctx.fillRect(0, 0, width, height);
    ctx.restore();
  },
});

function download(name, url) {
  Object.assign(document.createElement("a"), { download: name, href: url }).click();
}

function saveImage(chart, name) {
  const usual = chart.options.devicePixelRatio;
  chart.options.devicePixelRatio = 4;
  chart.resize();
  download(name + ".png", chart.toBase64Image());
  chart.options.devicePixelRatio = usual;
  chart.resize();
}

function saveNumbers(chart, name) {
  const cell = (value) => typeof value !== "string" ? value ?? ""
    : `"${value.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
  const rows = chart.data.datasets.flatMap(({ label, data: points }) => points.map((point, i) =>
    (point !== null && typeof point === "object" ? [label, point.name ?? point.x, point.share ?? point.y]
      : [label, chart.data.labels[i], point]).map(cell).join(",")));
  download(name + ".csv", "data:text/csv," + encodeURIComponent(["series,x,y", ...rows, ""].join("\n")));
}

/** Adds a chart with its caption and its buttons. `name` is its id, and names its files. */
function figure(parent, name, caption, config) {
  const frame = element("figure", parent);
  const canvas = element("canvas", element("div", frame, undefined, "canvas"));
  canvas.id = name;
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", caption);
  const chart = new Chart(canvas, config);
  const below = element("figcaption", frame);
  element("span", below, caption);
  element("button", below, "Save PNG").onclick = () => saveImage(chart, name);
  element("button", below, "Save CSV").onclick = () => saveNumbers(chart, name);
  return chart;
}

/** A heading, and figures that are drawn again whenever one of its choices changes. */
function section(title, choices, draw) {
  const main = document.querySelector("main");
  element("h2", main, title);
  const controls = element("div", main, undefined, "controls");
  const figures = element("div", main, undefined, "figures");
  const redraw = () => {
    figures.querySelectorAll("canvas").forEach((canvas) => Chart.getChart(canvas).destroy());
    figures.replaceChildren();
    draw(figures, ...selects.map((select, i) => choices[i].options[select.selectedIndex]));
  };
  const selects = choices.map(({ label, options, initial = 0 }) => {
    const holder = element("label", controls, label + " ");
    const select = element("select", holder);
    options.forEach((option) => element("option", select, option));
    select.selectedIndex = initial;
    select.onchange = redraw;
    holder.hidden = options.length < 2;
    return select;
  });
  redraw();
}
