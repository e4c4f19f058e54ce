"use strict";
// The figures come drawn. This adds buttons that save them, and steps through a map's frames.

function element(tag, parent, text = "") {
  return Object.assign(parent.appendChild(document.createElement(tag)), { textContent: text });
}

function download(name, url) {
  Object.assign(document.createElement("a"), { download: name, href: url }).click();
}

const urlOf = (svg) => "data:image/svg+xml," + encodeURIComponent(new XMLSerializer().serializeToString(svg));

function savePng(name, svg) {
  const sharpness = 5;
  const image = new Image();
  image.onload = () => {
    const canvas = Object.assign(document.createElement("canvas"), { width: sharpness * image.width, height: sharpness * image.height });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    download(name, canvas.toDataURL());
  };
  image.src = urlOf(svg);
}

function addButtons(figure) {
  const svg = figure.querySelector("svg");
  const numbers = svg.querySelector("metadata").textContent;
  const add = (label, save) => { element("button", figure.querySelector("figcaption"), label).onclick = save; };
  const nameOf = (ending) => [figure.id, figure.dataset.frame].filter(Boolean).join("-") + ending;
  add("Save SVG", () => download(nameOf(".svg"), urlOf(svg)));
  add("PNG", () => savePng(nameOf(".png"), svg));
  if (numbers) add("CSV", () => download(nameOf(".csv"), "data:text/csv," + encodeURIComponent(numbers)));
}

function showFrame(figure, frame, { styles, source, receiver }) {
  figure.dataset.frame = frame.subtitle.replace(/[^\w-]+/g, "-");
  figure.querySelectorAll(".row").forEach((row, i) => { row.textContent = frame.rows[i] ?? ""; });
  if (frame.labels.length) figure.querySelectorAll(".label").forEach((label, i) => { label.textContent = frame.labels[i]; });
  figure.querySelectorAll("circle").forEach((place, i) => {
    place.setAttribute("stroke", i === frame.terminals[0] ? source : receiver);
    place.setAttribute("stroke-width", frame.terminals.includes(i) ? 7 : 0);
  });
  figure.querySelector(".subtitle").textContent = frame.subtitle;
  figure.querySelector(".story").textContent = frame.story;
  figure.querySelectorAll(".link").forEach((link, i) => {
    const level = frame.levels[i];
    const style = styles.findLast(({ least }) => least <= level);
    const looks = { stroke: style.colour, fill: style.colour, "stroke-width": style.width, "stroke-dasharray": style.dashed ? "3 4" : "none" };
    for (const [name, value] of Object.entries(looks)) link.setAttribute(name, value);
    link.querySelector(".glow")?.setAttribute("opacity", frame.highlighted.includes(i) ? 0.7 : 0);
    const tip = link.querySelector("title");
    tip.textContent = tip.textContent.replace(/[^:]*$/, " " + (level < 0 ? style.name : (level / 10).toFixed(1) + "%"));
  });
}

function addStepper(figure) {
  const map = JSON.parse(figure.dataset.frames);
  const { frames, shown } = map;
  const controls = Object.assign(document.createElement("div"), { className: "controls" });
  figure.querySelector("svg").after(controls);
  const groups = element("select", controls);
  for (const group of new Set(frames.map((frame) => frame.group))) element("option", groups, group);
  const [back, slider, forth] = [element("button", controls, "Back"), element("input", controls), element("button", controls, "Next")];
  slider.type = "range";
  groups.setAttribute("aria-label", map.groups_are);
  slider.setAttribute("aria-label", "step");

  const chosen = () => frames.filter((frame) => frame.group === groups.value);
  const show = (step) => {
    slider.max = chosen().length - 1;
    slider.value = step;
    back.hidden = slider.hidden = forth.hidden = chosen().length < 2;
    const frame = chosen()[slider.value];
    showFrame(figure, frame, map);
    if (frame.counterpart) figure.nextElementSibling?.showGroup?.(frame.counterpart, slider.value);
  };
  figure.showGroup = (group, step) => {
    groups.value = group;
    show(step);
  };
  groups.onchange = slider.oninput = () => show(slider.value);
  back.onclick = () => show(slider.valueAsNumber - 1);
  forth.onclick = () => show(slider.valueAsNumber + 1);
  groups.value = frames[shown].group;
  show(chosen().indexOf(frames[shown]));
}

document.querySelectorAll("figure").forEach(addButtons);
document.querySelectorAll("figure[data-frames]").forEach(addStepper);
