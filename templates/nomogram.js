// Reads a nomogram as a ruler does: by crossing a line with its scales. No formula is repeated here.
for (const form of document.querySelectorAll("form.reader")) {
  const page = form.parentElement, svg = page.querySelector("svg");
  const given = JSON.parse(page.querySelector("script").textContent);
  // A scale with `marks` has values only there.
  const { lines, start, comma, pivots = [1, 0, 1], marks = [[], [], []], digits = [4, 4, 4] } = given;
  const inputs = [...form.querySelectorAll("input")], companion = form.querySelector("output");
  const add = (tag, name) => {
    const node = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
    node.setAttribute("class", name);
    return node;
  };
  const ruler = add("line", "ruler"), handles = lines.map(() => add("circle", "handle"));
  const between = (a, b, share) => a.map((number, i) => number + share * (b[i] - number));
  // The first place along a scale where `side` changes sign: [value, x, y, companion].
  const crossing = (line, side) => {
    for (let i = line.length - 1; i > 0; i--) {
      const a = side(line[i - 1]), b = side(line[i]);
      if (a * b <= 0 && a !== b) return between(line[i - 1], line[i], a / (a - b));
    }
  };
  const same = (a, b) => Math.abs(a - b) <= 1e-6 * Math.abs(b);
  const at = (k, value) => marks[k].length && !marks[k].some(mark => same(mark, value))
    ? undefined : crossing(lines[k], row => (same(row[0], value) ? 0 : row[0] - value));
  const nearestMark = (k, value) => marks[k].reduce((a, b) => (Math.abs(b - value) < Math.abs(a - value) ? b : a));
  const text = (value, count = 4) => {
    const number = String(Number(value.toPrecision(count)) || 0);
    return comma ? number.replace(".", ",") : number;
  };
  const reading = (k, value) => {
    const shown = number => text(number, digits[k]);
    if (!marks[k].length || shown(nearestMark(k, value)) === shown(value)) return shown(value);
    return [marks[k].findLast(mark => mark < value), marks[k].find(mark => mark > value)].map(shown).join("…");
  };
  const typed = k => Number(inputs[k].value.trim().replace(",", ".").replace("−", "-") || NaN);
  let points = lines.map((line, k) => (start ? at(k, start[k]) : line[120])), held = given.held ?? [0, 1];

  const show = typing => {
    const third = 3 - held[0] - held[1], [p, q] = held.map(k => points[k]);
    points[third] = p && q && crossing(lines[third], r => (r[1] - p[1]) * (q[2] - p[2]) - (r[2] - p[2]) * (q[1] - p[1]));
    const known = points.filter(Boolean).sort((a, b) => a[1] - b[1]);
    ruler.style.display = known.length > 1 ? "" : "none";
    if (known.length) [1, 2].forEach(end => ["x", "y"].forEach((axis, i) =>
      ruler.setAttribute(axis + end, 10 * known.at(1 - end)[i + 1])));
    points.forEach((point, k) => {
      handles[k].style.display = point ? "" : "none";
      if (point) Object.entries({ cx: 10 * point[1], cy: 10 * point[2], "aria-valuenow": point[0] })
        .forEach(([name, value]) => handles[k].setAttribute(name, value));
      if (!typing || k === third) inputs[k].value = point ? reading(k, point[0]) : "";
      inputs[k].classList.toggle("found", k === third);
    });
    if (companion) companion.value = points[2] ? text(points[2][3]) : "";
    // A copy of an earlier nomogram.html has only the first of these wordings.
    const { off, missed = off, untyped = off } = form.dataset;
    const fault = p && q ? missed : held.some(k => Number.isNaN(typed(k))) ? untyped : off;
    form.querySelector("[role=status]").textContent = known.length < 3 ? fault : "";
  };
  const move = (k, point, typing) => {
    held = [held[1] === k ? held[0] : held[1], k];
    points[k] = point;
    show(typing);
  };
  const drag = (k, clientX, clientY) => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM().inverse());
    const away = row => Math.hypot(10 * row[1] - x, 10 * row[2] - y);
    const feet = lines[k].slice(1).map((b, i) => {
      const a = lines[k][i], dx = b[1] - a[1], dy = b[2] - a[2];
      return between(a, b, Math.min(1, Math.max(0, ((x / 10 - a[1]) * dx + (y / 10 - a[2]) * dy) / (dx * dx + dy * dy) || 0)));
    });
    const nearest = feet.reduce((best, foot) => (away(foot) < away(best) ? foot : best));
    move(k, marks[k].length ? at(k, nearestMark(k, nearest[0])) : nearest);
  };

  handles.forEach((handle, k) => {
    const ends = { "aria-valuemin": lines[k][0][0], "aria-valuemax": lines[k].at(-1)[0] };
    Object.entries({ tabindex: 0, role: "slider", "aria-label": inputs[k].name, ...ends })
      .forEach(([name, value]) => handle.setAttribute(name, value));
    // The ruler turns about the pivot of the point that is moved.
    const grip = () => (held = [pivots[k], k].map((other, i) => (i || points[other] ? other : 3 - other - k)));
    // It keeps its distance from the finger, which would otherwise make it jump and then hide it.
    let offset = [0, 0];
    handle.onpointerdown = event => {
      const box = handle.getBoundingClientRect();
      offset = [box.x + box.width / 2 - event.clientX, box.y + box.height / 2 - event.clientY];
      handle.setPointerCapture(event.pointerId);
      grip();
    };
    handle.onpointermove = event =>
      handle.hasPointerCapture(event.pointerId) && drag(k, event.clientX + offset[0], event.clientY + offset[1]);
    handle.addEventListener("touchstart", event => event.preventDefault(), { passive: false });
    handle.onkeydown = event => {
      const way = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, PageUp: 10, PageDown: -10 }[event.key];
      if (!way) return;
      event.preventDefault();
      const line = lines[k], i = Math.max(1, line.findIndex(row => row[0] >= points[k][0]));
      const beyond = marks[k].filter(mark => !same(mark, points[k][0]) && way * (mark - points[k][0]) > 0);
      const value = marks[k].length
        ? beyond.at(way > 0 ? 0 : -1) ?? points[k][0] : points[k][0] + way * (line[i][0] - line[i - 1][0]) / 2;
      grip();
      move(k, at(k, Math.min(line.at(-1)[0], Math.max(line[0][0], value))));
    };
    inputs[k].oninput = () => move(k, at(k, typed(k)), true);
    // A phone's keypad for decimals may have no minus sign.
    if (lines[k][0][0] < 0) inputs[k].inputMode = "text";
  });
  // However small the chart is shown, a handle stays large enough for a finger: 44 px across.
  const sizeHandles = () => {
    const unitsPerPixel = svg.viewBox.baseVal.width / (svg.getBoundingClientRect().width || Infinity);
    const pixels = matchMedia("(any-pointer: coarse), (max-width: 600px)").matches ? 22 : 9;
    handles.forEach(handle => handle.setAttribute("r", Math.max(22, pixels * unitsPerPixel)));
  };
  new ResizeObserver(sizeHandles).observe(svg);
  sizeHandles();
  form.onsubmit = event => event.preventDefault();
  form.hidden = false;
  page.classList.add("live");
  show();
}
