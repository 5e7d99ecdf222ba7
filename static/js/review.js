// The inbox: tick all, and offer approval only once something is ticked.
"use strict";

const tickAll = document.querySelector("[data-tick-all]");
const ticks = [...document.querySelectorAll("input[name=revision]")];

function showChoice() {
  const count = ticks.filter((tick) => tick.checked).length;
  document.querySelector("[data-needs-choice]").disabled = count === 0;
  tickAll.checked = count > 0 && count === ticks.length;
  tickAll.indeterminate = count > 0 && count < ticks.length;
}

tickAll?.form.addEventListener("change", (event) => {
  if (event.target === tickAll) for (const tick of ticks) tick.checked = tickAll.checked;
  showChoice();
});
if (tickAll) addEventListener("pageshow", showChoice);
