// The row editor marks edited cells, and warns before they are left unsaved.
"use strict";

const rowsForm = document.getElementById("rows");

rowsForm.addEventListener("input", (event) => {
  event.target.classList.add("edited");
  rowsForm.dataset.unsaved = "";
});
rowsForm.addEventListener("submit", () => delete rowsForm.dataset.unsaved);
addEventListener("beforeunload", (event) => {
  if ("unsaved" in rowsForm.dataset) event.preventDefault();
});
rowsForm.querySelector('[aria-invalid="true"]')?.focus();
