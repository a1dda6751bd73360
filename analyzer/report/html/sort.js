"use strict";
// A click on a column's title sorts by it, and another turns the order round.
const collator = new Intl.Collator("en", {numeric: true});
document.addEventListener("click", (event) => {
  const title = event.target.closest("th");
  if (!title) return;
  const isNumber = title.classList.contains("n");
  const before = title.getAttribute("aria-sort");
  const descends = before ? before === "ascending" : isNumber;
  for (const other of title.parentNode.cells) other.removeAttribute("aria-sort");
  title.setAttribute("aria-sort", descends ? "descending" : "ascending");

  const compare = isNumber ? (a, b) => (a.dataset.key ?? -1) - (b.dataset.key ?? -1)
                           : (a, b) => collator.compare(a.textContent, b.textContent);
  const body = title.closest("table").tBodies[0];
  const cells = Array.from(body.rows, (row) => row.cells[title.cellIndex]);
  cells.sort((a, b) => descends ? compare(b, a) : compare(a, b));
  body.append(...cells.map((cell) => cell.parentNode));
});
