"use strict";
// The sections of the report, each drawn only if the results hold what it needs.

const main = document.querySelector("main");
const worth = data.is_reverse ? "cost" : "welfare";
const estimated = data.is_sampled ? ", estimated" : "";
const income = (data.is_reverse ? "paid" : "revenue") + estimated;

const rows = data.points;
const keys = Object.keys(rows[0]?.varied ?? {});
const valueOf = (row, key) => (key === "topology" ? row.topology : row.varied[key]);
const has = (name) => rows.some((row) => name in row);
const rowsOf = (mechanism, among) => among.filter((row) => row.mechanism === mechanism);
const settingOf = (row, shown) => shown.map((key) => (key === "topology" ? row.topology : `${key} = ${row.varied[key]}`)).join(", ");

function showAnswer() {
  const places = distinct(rows.map((row) => row.topology));
  const where = places.length > 3 ? `${places.length} topologies` : places.join(", ");
  element("div", main, `bidwidth ${data.version} · ${data.market} market · ${where}`, "quiet");
  for (const warning of data.warnings) element("p", main, warning, "warning");
  element("h1", main, data.headline.title);
  element("p", main, data.headline.lead, "lead");
}

function showTable({ columns, notes }) {
  const table = element("table", element("div", main, undefined, "scroll"));
  const head = element("tr", table);
  const lines = (columns[0]?.cells ?? []).map(() => element("tr", table));
  for (const { heading, is_text: isText, cells } of columns) {
    element("th", head, heading, isText && "text");
    cells.forEach(([text, marks], row) => {
      const cell = element("td", lines[row], undefined, isText && "text");
      if (heading === "mechanism") element("span", cell, "", "swatch").style.background = colourOf(text);
      cell.append(text);
      if (marks) element("sup", cell, marks);
    });
  }
  const list = element("ul", main, undefined, "quiet notes");
  for (const [mark, text] of notes) element("li", list, `${mark} ${text}`.trim());
}

const measures = [
  ["share_of_bound", (more) => percentAxis("welfare, as a share of the hindsight bound", more)],
  ["net_welfare", (more) => axis(`${worth} (units of value)`, { beginAtZero: true, ...more })],
  ["net_revenue", (more) => axis(`${income} (units of value)`, { beginAtZero: true, ...more })],
  ["time_utilization", (more) => percentAxis("utilization, averaged over time", more)],
].filter(([name]) => has(name));

// What a round sold: later losses belong to no round.
const roundMeasures = [
  ["welfare", () => axis("value admitted in the round", { beginAtZero: true })],
  ["revenue", () => axis(`payments charged in the round${estimated}`, { beginAtZero: true })],
  ["mean_utilization", () => percentAxis("utilization just after the auction")],
];

/** A choice among the settings of all keys but one, and the rows that belong to each. */
function otherSettings(key) {
  const others = ["topology", ...keys].filter((other) => other !== key);
  const choice = { label: "Setting", options: distinct(rows.map((row) => settingOf(row, others))).slice(0, 500) };
  return [choice, (setting) => rows.filter((row) => settingOf(row, others) === setting)];
}

function curveOf(mechanism, points, key, name) {
  const at = (y) => points.map((row) => ({ x: Number(valueOf(row, key)), y: y(row) ?? null }));
  const edge = (sign) => at((row) => (name in row ? row[name] + sign * (row[name + "_margin"] ?? 0) : null));
  const helper = { ...styleOf(mechanism), unlisted: true, pointRadius: 0 };
  const curves = [{ ...styleOf(mechanism), data: at((row) => row[name]), clip: 5, pointRadius: points.length > 60 ? 0 : 3.5 }];
  if (points.some((row) => row[name + "_margin"])) {
    const band = { ...helper, borderWidth: 0, backgroundColor: colourOf(mechanism) + "30" };
    curves.push({ ...band, label: mechanism + " low", data: edge(-1) },
                { ...band, label: mechanism + " high", data: edge(1), fill: "-1" });
  }
  if (name === "share_of_bound" && points.some((row) => "proved" in row)) {
    curves.push({ ...helper, label: mechanism + " proved", borderDash: [5, 4], borderWidth: 1.5, data: at((row) => row.proved) });
  }
  return curves;
}

function showCurves(key) {
  const [choice, rowsAt] = otherSettings(key);
  const values = distinct(rows.map((row) => Number(valueOf(row, key)))).sort((a, b) => a - b);
  const isLog = values[0] > 0 && (key === "B" || values.at(-1) > 50 * values[0]);
  section(`Over ${key}`, [choice], (figures, setting) => {
    const sorted = rowsAt(setting).sort((a, b) => valueOf(a, key) - valueOf(b, key));
    for (const [name, yAxis] of measures) {
      const x = axis(key === "B" ? "B (smallest capacity / max_demand)" : key,
                     { type: isLog ? "logarithmic" : "linear", min: values[0], max: values.at(-1) });
      if (isLog && values.length <= 12) {
        x.afterBuildTicks = (scale) => { scale.ticks = values.map((value) => ({ value })); };
        x.ticks = { callback: (value) => Number(value.toPrecision(3)) };
      }
      const caption = name === "share_of_bound" ? "Bands are 95% intervals. Dashed lines are the paper's guarantees." : "Bands are 95% intervals.";
      const datasets = data.mechanisms.flatMap((mechanism) => curveOf(mechanism, rowsOf(mechanism, sorted), key, name));
      figure(figures, `${name}-over-${key}`, caption, { type: "line", data: { datasets }, options: { scales: { x, y: yAxis() } } });
    }
  });
}

function showBars(key) {
  const [choice, rowsAt] = otherSettings(key);
  section(`By ${key}`, [choice], (figures, setting) => {
    const shown = rowsAt(setting);
    const labels = distinct(shown.map((row) => valueOf(row, key))).slice(0, 40);
    for (const [name, yAxis] of measures.slice(0, 2)) {
      const datasets = data.mechanisms.map((mechanism) => ({
        ...styleOf(mechanism), borderWidth: 0,
        data: labels.map((label) => rowsOf(mechanism, shown).find((row) => valueOf(row, key) === label)?.[name] ?? null),
      }));
      figure(figures, `${name}-by-${key}`, "Means over the seeds.",
             { type: "bar", data: { labels, datasets }, options: { scales: { x: axis(key), y: yAxis() } } });
    }
  });
}

function showRounds({ series, bucket }) {
  section("Over the rounds", [{ label: "Setting", options: distinct(series.map((one) => one.setting)) }], (figures, setting) => {
    const shown = series.filter((one) => one.setting === setting);
    const caption = (bucket > 1 ? `Each point is the mean of ${bucket} rounds.` : "In each round.") + (data.is_study ? " Means over the seeds." : "");
    for (const [name, yAxis] of roundMeasures.filter(([name]) => shown.some((one) => one[name].some((y) => y !== null)))) {
      const datasets = shown.map((one) => ({
        ...styleOf(one.mechanism), borderWidth: 1.5, pointRadius: one.round.length > 30 ? 0 : 3,
        data: one.round.map((x, i) => ({ x, y: one[name][i] })),
      }));
      const x = axis("round", { type: "linear", bounds: "data", ticks: { precision: 0 } });
      figure(figures, `${name}-over-rounds`, caption, { type: "line", data: { datasets }, options: { scales: { x, y: yAxis() } } });
    }
  });
}

function showBids(bids) {
  const mechanisms = data.mechanisms.filter((mechanism) => bids[mechanism]);
  const charging = mechanisms.filter((mechanism) => bids[mechanism].winners.some(([, payment]) => payment > 0));
  section("The bids", [], (figures) => {
    if (charging.length) {
      const datasets = charging.map((mechanism) => ({
        ...styleOf(mechanism), borderWidth: 0, backgroundColor: colourOf(mechanism) + "a0",
        pointRadius: bids[mechanism].winners.length > 100 ? 2.2 : 5, data: bids[mechanism].winners.map(([x, y]) => ({ x, y })),
      }));
      const top = Math.min(...["x", "y"].map((side) => Math.max(...datasets.flatMap((one) => one.data.map((point) => point[side])))));
      datasets.push({ label: "equal", unlisted: true, showLine: true, borderColor: "#999", borderWidth: 1, pointRadius: 0,
                      data: [{ x: 0, y: 0 }, { x: top, y: top }] });
      const sampled = charging.some((mechanism) => bids[mechanism].stride > 1) ? "An even sample of the winners" : "The winners";
      figure(figures, "payment-against-value", `${sampled}. On the line, the payment equals the bid.`, {
        type: "scatter", data: { datasets },
        options: { scales: { x: axis(`${data.is_reverse ? "cost" : "value"} (units of value)`), y: axis("payment (units of value)") } },
      });
    }
    const reasons = distinct(["won", ...mechanisms.flatMap((mechanism) => Object.keys(bids[mechanism].reasons))]);
    const colours = ["#DDDDDD", "#332288", "#88CCEE", "#CC6677", "#DDCC77", "#117733", "#AA4499", "#44AA99", "#882255"];
    const datasets = reasons.map((reason, i) => ({
      label: reason, backgroundColor: colours[i % colours.length], data: mechanisms.map((mechanism) => bids[mechanism].reasons[reason] ?? 0),
    }));
    figure(figures, "why-bidders-lost", "Why bids lost.", {
      type: "bar", data: { labels: mechanisms, datasets },
      options: { indexAxis: "y", scales: { x: axis("bids", { stacked: true }), y: { stacked: true, grid: { display: false } } } },
    });
  });
}

/** Draws the links under the nodes, and the names and the colour scale over them. */
function mapPainter(map, shares) {
  return {
    id: "map",
    beforeDatasetsDraw({ ctx, scales: { x, y } }) {
      const drawn = new Map();
      ctx.save();
      ctx.lineWidth = map.links.length > 200 ? 1.8 : 4;
      map.links.forEach((link, i) => {
        const ends = [link.from, link.to].sort((a, b) => a - b);
        const parallel = drawn.get(ends.join()) ?? 0;
        drawn.set(ends.join(), parallel + 1);
        const [a, b] = ends.map((node) => [x.getPixelForValue(map.nodes[node].x), y.getPixelForValue(map.nodes[node].y)]);
        const bend = (parallel % 2 ? 0.15 : -0.15) * Math.ceil(parallel / 2);
        ctx.strokeStyle = utilizationColour(shares[i]);
        ctx.setLineDash(shares[i] < 0 ? [4, 5] : []);
        ctx.beginPath();
        ctx.moveTo(...a);
        ctx.quadraticCurveTo((a[0] + b[0]) / 2 + bend * (b[1] - a[1]), (a[1] + b[1]) / 2 - bend * (b[0] - a[0]), ...b);
        ctx.stroke();
      });
      ctx.restore();
    },
    afterDatasetsDraw({ ctx, scales: { x, y }, height }) {
      ctx.save();
      Object.assign(ctx, { font: "12px sans-serif", textAlign: "center", fillStyle: "#1c2430", strokeStyle: "#fff", lineWidth: 3, lineJoin: "round" });
      for (const node of map.nodes.length <= 60 ? map.nodes : []) {
        const place = [node.name, x.getPixelForValue(node.x), y.getPixelForValue(node.y) - 9];
        ctx.strokeText(...place);
        ctx.fillText(...place);
      }
      ["0%", "utilization", "100%"].forEach((label, i) => ctx.fillText(label, 20 + 100 * i, height - 18));
      for (let step = 0; step < 200; step++) {
        ctx.fillStyle = utilizationColour(step / 199);
        ctx.fillRect(20 + step, height - 12, 1.5, 9);
      }
      ctx.restore();
    },
  };
}

function showMap(map) {
  const mechanisms = data.mechanisms.filter((mechanism) => map.frames[mechanism]);
  const rounds = distinct(mechanisms.flatMap((mechanism) => map.frames[mechanism].map(([round]) => round))).sort((a, b) => a - b);
  const choices = [{ label: "Mechanism", options: mechanisms }, { label: "Round", options: rounds, initial: rounds.length - 1 }];
  section("The network", choices, (figures, mechanism, wanted) => {
    figures.classList.add("tall");
    const [round, shares] = map.frames[mechanism].findLast(([number]) => number <= wanted) ?? map.frames[mechanism][0];
    const middles = map.links.map((link, i) => {
      const [a, b] = [map.nodes[link.from], map.nodes[link.to]];
      return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, name: `${link.name}: ${a.name} to ${b.name}`, share: shares[i] < 0 ? null : shares[i] };
    });
    const label = ({ raw }) => raw.name + (raw.share === undefined ? "" : ", " + (raw.share === null ? "down" : percent(raw.share)));
    const hidden = { display: false, bounds: "data" };
    figure(figures, "map", `${mechanism} after round ${round} (${map.setting}). A dashed link is down.`, {
      type: "scatter",
      data: { datasets: [
        { label: "nodes", data: map.nodes, backgroundColor: "#1c2430", borderWidth: 0, pointRadius: map.nodes.length > 60 ? 1.5 : 4.5, clip: false },
        { label: "utilization", data: middles, pointRadius: 0, pointHitRadius: 10 }] },
      options: { layout: { padding: { left: 60, right: 60, top: 30, bottom: 50 } }, scales: { x: hidden, y: { ...hidden } },
                 plugins: { legend: { display: false }, tooltip: { callbacks: { label } } } },
      plugins: [mapPainter(map, shares)],
    });
  });
}

showAnswer();
showTable(data.table);
for (const key of ["topology", ...keys]) {
  const values = distinct(rows.map((row) => valueOf(row, key)));
  if (values.length < 2) continue;
  (key !== "topology" && values.every((value) => Number.isFinite(Number(value))) ? showCurves : showBars)(key);
}
if (data.rounds.series.length) showRounds(data.rounds);
if (Object.keys(data.bids).length) showBids(data.bids);
if (data.map) showMap(data.map);
