// Sorts the tables, and picks out a point wherever it is shown. The page reads well without this.
"use strict";

/**
 * A cell's number, or else its text.
 * @param {HTMLTableCellElement} cell
 */
function sortKey(cell) {
  const text = cell.dataset.value ?? cell.textContent ?? "";
  return text !== "" && Number.isFinite(Number(text)) && !cell.querySelector("code")
    ? Number(text)
    : text;
}

/**
 * @param {number | string} a
 * @param {number | string} b
 */
function compare(a, b) {
  if (typeof a === "number" && typeof b === "number") return a - b;
  return String(a) < String(b) ? -1 : Number(String(a) > String(b));
}

/**
 * Rising at first, and falling if it is rising already.
 * @param {HTMLTableElement} table
 * @param {HTMLTableCellElement} heading
 */
function sortBy(table, heading) {
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of table.rows[0].cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const body = table.tBodies[0];
  const rows = Array.from(body.rows, (row) => ({ row, key: sortKey(row.cells[heading.cellIndex]) }));
  rows.sort((a, b) => direction * compare(a.key, b.key));
  body.replaceChildren(...rows.map((each) => each.row));
}

for (const table of document.querySelectorAll("table")) {
  if (!table.classList.contains("sortable")) continue;
  for (const heading of table.rows[0].cells) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(table, heading));
    heading.append(button);
  }
}

// A click on a point in a picture leads to its row, which has its figures and its command.
document.addEventListener("click", (event) => {
  const shown = event.target instanceof Element ? event.target.closest("[data-point]") : null;
  const row = document.querySelector(`#points tr[data-point="${shown?.getAttribute("data-point")}"]`);
  if (!row || row === shown) return;
  document.querySelector(".picked")?.classList.remove("picked");
  row.classList.add("picked");
  row.scrollIntoView({ block: "center", inline: "start" });
});
