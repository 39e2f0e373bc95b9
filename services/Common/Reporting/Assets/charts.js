// Draws each [data-figure] element with plotly.js. The dashboard and report.html share this file.
"use strict";

const headroomCharts = (() => {
  const paper = { width: 680, height: 240 };
  const pixelsPerTick = 70;
  const axis = { automargin: true, fixedrange: true, gridcolor: "#e6eaee", zerolinecolor: "#aab3bd" };

  /** @param {HTMLElement} plot */
  function draw(plot, { width, height } = { width: plot.clientWidth, height: plot.clientHeight }) {
    const { data, points, layout } = JSON.parse(plot.dataset.figure);
    const isCategory = layout.xaxis.type === "category";
    const ticks = isCategory ? { dtick: tickStep(points, width), tick0: 0, showgrid: false } : {};
    plot.dataset.width = String(width);
    // A new plot is laid out at once, as printing needs; an update would move the legend a moment later.
    Plotly.newPlot(plot, data.map((trace) => ({ ...trace, x: points })), {
      ...layout,
      width,
      height,
      margin: { l: 10, r: 18, t: 10, b: 10 },
      font: { family: getComputedStyle(plot).fontFamily, size: 12, color: "#1b2530" },
      legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", traceorder: "normal", maxheight: 0.5 },
      hovermode: "x unified",
      hoverlabel: { namelength: -1 },
      dragmode: false,
      bargap: 0.15,
      xaxis: { ...axis, ...ticks, tickangle: 0, ...layout.xaxis },
      yaxis: { ...axis, exponentformat: "none", separatethousands: true, ...layout.yaxis },
    }, { displayModeBar: false, showTips: false });
  }

  /** Labels that fit side by side, at a step that divides a day. @param {string[]} points @param {number} width */
  function tickStep(points, width) {
    const room = Math.max(pixelsPerTick, 8 * (points.at(-1)?.length ?? 0));
    const least = Math.ceil((points.length * room) / Math.max(width - 60, room));
    return [1, 2, 3, 4, 6, 8, 12, 16, 24, 32].find((step) => step >= least) ?? least;
  }

  /** Moves the read-out with the keyboard, and says it aloud. @param {HTMLElement} plot @param {KeyboardEvent} event */
  function readOut(plot, event) {
    const points = plot.data[0].x;
    const last = Number(plot.dataset.point ?? -1);
    const wanted = { ArrowLeft: last - 1, ArrowRight: last + 1, Home: 0, End: points.length - 1 }[event.key];
    if (wanted === undefined) {
      return;
    }

    event.preventDefault();
    const point = Math.min(Math.max(wanted, 0), points.length - 1);
    plot.dataset.point = String(point);
    Plotly.Fx.hover(plot, { xval: plot.layout.xaxis.type === "category" ? point : points[point] }, "xy");
    const table = plot.parentElement.querySelector("table");
    const names = table.tHead.rows[0].cells;
    const values = [...table.tBodies[0].rows[point].cells].map((cell, column) => `${names[column].textContent} ${cell.textContent}`);
    plot.parentElement.querySelector("output").textContent = values.join(", ");
  }

  const sizes = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.clientWidth > 0 && String(target.clientWidth) !== target.dataset.width && !matchMedia("print").matches) {
        draw(target);
      }
    }
  });

  /** @param {ParentNode} root */
  const plotsIn = (root) => root.querySelectorAll("[data-figure]");

  /** @param {ParentNode} root */
  function mount(root) {
    for (const plot of plotsIn(root)) {
      sizes.observe(plot);
      plot.addEventListener("keydown", (event) => readOut(plot, event));
      plot.addEventListener("blur", () => Plotly.Fx.unhover(plot));
    }
  }

  /** Puts new content in an element, and draws its charts. @param {Element} element @param {Node[]} content */
  function replace(element, ...content) {
    for (const plot of plotsIn(element)) {
      sizes.unobserve(plot);
      Plotly.purge(plot);
    }

    element.replaceChildren(...content);
    mount(element);
  }

  let latestAddress;

  /** Shows a template of the page, or an address on the dashboard. @param {HTMLElement} control @param {string} address */
  async function show(control, address) {
    const target = document.getElementById(control.dataset.shows);
    latestAddress = address;
    if (address.startsWith("#")) {
      replace(target, document.getElementById(address.slice(1)).content.cloneNode(true));
      return;
    }

    const response = await fetch(address).catch(() => null);
    const page = response?.ok && !response.redirected ? new DOMParser().parseFromString(await response.text(), "text/html") : null;
    if (latestAddress === address) {
      // The controls are replaced too, and the keyboard must not lose its place.
      const focused = target.contains(document.activeElement) ? document.activeElement.name : null;
      replace(target, ...(page?.body.childNodes ?? ["This could not be loaded. Reload the page and try again."]));
      target.querySelector(`[name="${focused}"]`)?.focus();
    }
  }

  document.addEventListener("change", ({ target }) => target.dataset.shows && show(target, target.value));
  document.addEventListener("submit", (event) => {
    const form = event.target;
    if (form.dataset.shows) {
      event.preventDefault();
      show(form, `${form.action}?${new URLSearchParams(new FormData(form))}`);
    }
  });
  addEventListener("beforeprint", () => {
    // Paper has nothing to click, and must not hide a warning or a violation.
    const closed = [...document.querySelectorAll("details:not([open], .chart *)")];
    closed.forEach((details) => (details.open = true));
    plotsIn(document).forEach((plot) => draw(plot, paper));
    addEventListener("afterprint", () => {
      closed.forEach((details) => (details.open = false));
      plotsIn(document).forEach((plot) => draw(plot));
    }, { once: true });
  });
  mount(document);
  return { replace };
})();
