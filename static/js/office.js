// Selecting rows of the project's table. The table is swapped as the filter changes, so events are heard at the top.
"use strict";

{
  const rowsOf = (form) => [...form.querySelectorAll("input[name=item]")];
  let lastTicked = null;

  function showSelection(form) {
    const rows = rowsOf(form);
    const ticked = rows.filter((row) => row.checked).length;
    const everyPage = form.querySelector("input[name=all]");
    if (everyPage && ticked < rows.length) everyPage.checked = false;
    const page = form.querySelector("[data-select-page]");
    page.checked = ticked === rows.length;
    page.indeterminate = ticked > 0 && ticked < rows.length;
    form.querySelector("[data-selected]").textContent = everyPage?.checked ? form.dataset.matching : ticked;
    form.querySelector("[data-needs-selection]").disabled = ticked === 0;
  }

  function tickRange(rows, from, to) {
    const [first, last] = [rows.indexOf(from), rows.indexOf(to)].sort((a, b) => a - b);
    if (first >= 0) for (const row of rows.slice(first, last + 1)) row.checked = to.checked;
  }

  document.addEventListener("click", (event) => {
    const box = event.target.closest("[data-selection] input[type=checkbox]");
    if (!box) return;
    if (box.name !== "item") {
      for (const row of rowsOf(box.form)) row.checked = box.checked;
    } else {
      if (event.shiftKey) tickRange(rowsOf(box.form), lastTicked, box);
      lastTicked = box;
    }
    showSelection(box.form);
  });

  // Enter in a checkbox would press the first button, whichever action that is.
  document.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("[data-selection] input")) event.preventDefault();
  });

  const showAll = () => document.querySelectorAll("[data-selection]").forEach(showSelection);
  window.addEventListener("pageshow", showAll);
  document.addEventListener("htmx:afterSwap", showAll);
}
