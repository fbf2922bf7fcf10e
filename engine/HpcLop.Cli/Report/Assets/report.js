// @ts-check
// Draws the heat maps, and runs their tooltip and the ranking's search field. Labels only ever pass through textContent.

/**
 * One heat map. Position k on either axis shows row and column at[k] of cells, and stands for a block of items.
 * @typedef {{canvas: HTMLCanvasElement, cells: Cells, at: number[], labels: string[]}} HeatMap
 * @typedef {{side: number, texts: string[], values: Float64Array}} Cells
 */
(() => {
  const BLUE = [10, 85, 158];
  const ORANGE = [200, 82, 0];
  const GREY = [40, 40, 40];
  const MOST_AXIS_LABELS = 24;

  /** @param {string} id */
  const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
  const rows = [...byId("ranking").querySelectorAll("tr")].slice(1);
  const ranked = rows.map((row) => row.cells[1].textContent ?? "");
  const block = Number(byId("heat").dataset.block);
  const items = Number(byId("heat").dataset.items);
  const tooltip = byId("tooltip");

  /** @param {string} id @returns {Cells} */
  function readCells(id) {
    const texts = (byId(id).textContent ?? "").split(",");
    const values = new Float64Array(texts.length - 1);
    for (let cell = 0; cell < values.length; cell++) {
      values[cell] = Number(texts[cell]);
    }
    return { side: Math.ceil(items / block), texts, values };
  }

  /** @returns {HeatMap[]} */
  function readMaps() {
    const order = rows.map((row) => Number(row.dataset.item));
    const labels = [...ranked];
    (rows.length < items ? [] : order).forEach((item, place) => {
      labels[item] = ranked[place];
    });
    const cells = readCells("cells-before");
    const at = Array.from({ length: cells.side }, (_, position) => position);
    const [before, after] = byId("heat").querySelectorAll("canvas");
    const sorted = block === 1 ? { cells, at: order } : { cells: readCells("cells-after"), at };
    return [{ canvas: before, cells, at, labels }, { canvas: after, ...sorted, labels: ranked }];
  }

  /**
   * The numbers to show, in the map's own order. With more cells than pixels, each is the mean of several.
   * @param {HeatMap} map @param {boolean} margins @param {number} size
   */
  function shownValues({ cells: { side, values }, at }, margins, size) {
    const sums = new Float64Array(size * size);
    const target = at.map((_, position) => Math.floor((position * size) / side));
    const shares = new Float64Array(size);
    for (const position of target) {
      shares[position]++;
    }
    for (let row = 0; row < side; row++) {
      for (let column = 0; column < side; column++) {
        const weight = values[at[row] * side + at[column]];
        const shown = margins ? Math.max(0, weight - values[at[column] * side + at[row]]) : weight;
        sums[target[row] * size + target[column]] += shown / (shares[target[row]] * shares[target[column]]);
      }
    }
    return sums;
  }

  /**
   * Darkness follows a weight's rank among the others, so that a few huge ones do not bleach the rest.
   * @param {Float64Array[]} grids @returns {(value: number) => number}
   */
  function darknessScale(grids) {
    const sorted = new Float64Array(grids.flatMap((grid) => Array.from(grid, Math.abs)).filter((value) => value > 0)).sort();
    return (value) => {
      let [low, high] = [0, sorted.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (sorted[middle] <= Math.abs(value)) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return 0.08 + 0.92 * (low / sorted.length) ** 2;
    };
  }

  /**
   * @param {HTMLCanvasElement} canvas @param {Float64Array} grid @param {number} size
   * @param {(value: number) => number} darkness
   */
  function paint(canvas, grid, size, darkness) {
    const zoom = Math.ceil(1000 / size);
    const picture = new ImageData(size, size);
    grid.forEach((value, cell) => {
      const colour = value < 0 ? GREY : cell % size >= Math.floor(cell / size) ? BLUE : ORANGE;
      const dark = value === 0 ? 0 : darkness(value);
      for (let channel = 0; channel < 3; channel++) {
        picture.data[4 * cell + channel] = 255 + (colour[channel] - 255) * dark;
      }
      picture.data[4 * cell + 3] = 255;
    });

    const whole = size * zoom;
    canvas.width = whole;
    canvas.height = whole;
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.putImageData(picture, 0, 0);
    pen.imageSmoothingEnabled = false;
    pen.drawImage(canvas, 0, 0, size, size, 0, 0, whole, whole);
    pen.fillStyle = "#fff";
    for (let line = zoom; zoom >= 25 && line < whole; line += zoom) {
      pen.fillRect(line - 1, 0, 3, whole);
      pen.fillRect(0, line - 1, whole, 3);
    }
    pen.strokeStyle = "#566170";
    pen.lineWidth = 2;
    pen.moveTo(0, 0);
    pen.lineTo(whole, whole);
    pen.stroke();
  }

  /** @param {HeatMap[]} maps */
  function draw(maps) {
    const margins = document.querySelector('input[value="margins"]:checked') !== null;
    const side = maps[0].cells.side;
    const size = Math.ceil(side / Math.ceil(side / 260));
    const grids = maps.map((map) => shownValues(map, margins, size));
    const darkness = darknessScale(grids);
    maps.forEach((map, index) => {
      paint(map.canvas, grids[index], size, darkness);
    });
    byId("negative").hidden = !grids.some((grid) => grid.some((value) => value < 0));
  }

  /** @param {string} tag @param {string} text */
  function element(tag, text) {
    return Object.assign(document.createElement(tag), { textContent: text });
  }

  /** @param {HeatMap} map */
  function labelAxes({ canvas, labels }) {
    canvas.parentElement?.classList.add("labelled");
    for (const axis of ["rows", "columns"]) {
      const names = Object.assign(document.createElement("div"), { className: `names ${axis}` });
      names.append(...labels.map((label) => element("span", label)));
      canvas.before(names);
    }
  }

  /** @param {HeatMap} map @param {number} row @param {number} column */
  function describe({ cells, at, labels }, row, column) {
    /** @param {number} position */
    const name = (position) => {
      const last = Math.min((position + 1) * block, items) - 1;
      if (rows.length < items) {
        return element("bdi", `#${position * block + 1} … #${last + 1}`);
      }
      return element("bdi", last === position * block ? labels[last] : `${labels[position * block]} … ${labels[last]}`);
    };
    const weight = cells.texts[at[row] * cells.side + at[column]] || "0";
    const line = document.createElement("div");
    line.append(name(row), ...(row === column && block === 1 ? [] : [" over ", name(column), ": ", element("b", weight)]));
    return line;
  }

  /** @param {HeatMap} map @param {PointerEvent} event */
  function showTooltip(map, event) {
    const box = map.canvas.getBoundingClientRect();
    /** @param {number} share */
    const position = (share) => Math.min(map.cells.side - 1, Math.max(0, Math.floor(share * map.cells.side)));
    const row = position((event.clientY - box.top) / box.height);
    const column = position((event.clientX - box.left) / box.width);
    tooltip.replaceChildren(describe(map, row, column), ...(row === column ? [] : [describe(map, column, row)]));
    tooltip.hidden = false;
    const room = document.documentElement.clientWidth - tooltip.offsetWidth - 4;
    const above = event.clientY - tooltip.offsetHeight - 14;
    tooltip.style.left = `${Math.max(4, Math.min(event.clientX + 14, room))}px`;
    tooltip.style.top = `${above < 0 ? event.clientY + 20 : above}px`;
  }

  /** @param {HTMLInputElement} field */
  function enableSearch(field) {
    field.hidden = false;
    field.addEventListener("input", () => {
      const sought = field.value.trim().toLowerCase();
      rows.forEach((row, place) => {
        row.hidden = !ranked[place].toLowerCase().includes(sought);
      });
    });
  }

  const maps = readMaps();
  draw(maps);
  byId("heat").addEventListener("change", () => draw(maps));
  for (const map of maps) {
    if (rows.length <= MOST_AXIS_LABELS) {
      labelAxes(map);
    }
    map.canvas.addEventListener("pointermove", (event) => showTooltip(map, event));
    map.canvas.addEventListener("pointerdown", (event) => showTooltip(map, event));

    // A finger leaves as soon as it lifts, so its tooltip stays until the page scrolls.
    map.canvas.addEventListener("pointerleave", (event) => {
      tooltip.hidden ||= event.pointerType !== "touch";
    });
  }
  addEventListener("scroll", () => {
    tooltip.hidden = true;
  });

  const field = document.getElementById("find");
  if (field instanceof HTMLInputElement) {
    enableSearch(field);
  }
})();
