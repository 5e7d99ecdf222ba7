// Messages at the fields. The server names a field; the inputs themselves are never replaced.

function inputsOf(name) {
  const named = document.querySelectorAll(`#design [name="${name}"]`);
  if (named.length) return [...named];
  return [...document.querySelectorAll(`#design [name^="${name}."]`)].filter((input) => input.type !== "hidden");
}

function unfold(input) {
  for (let fold = input.closest("details.fold"); fold; fold = fold.parentElement.closest("details.fold")) fold.open = true;
  input.closest("tr")?.classList.remove("rare");
}

export function showFaults(faults) {
  for (const message of document.querySelectorAll(".fault")) message.remove();
  for (const input of document.querySelectorAll("#design [aria-invalid]")) {
    input.removeAttribute("aria-invalid");
    input.removeAttribute("aria-errormessage");
  }
  faults.forEach(({ name, message }, index) => {
    const inputs = inputsOf(name);
    if (!inputs.length) return;
    const note = Object.assign(document.createElement("p"), { id: `fault-${index}`, className: "error fault" });
    note.textContent = message;
    const place = inputs[0].closest("[data-faults]");
    if (![...place.querySelectorAll(".fault")].some((shown) => shown.textContent === message)) place.append(note);
    unfold(inputs[0]);
    for (const input of inputs) {
      input.setAttribute("aria-invalid", "true");
      input.setAttribute("aria-errormessage", note.id);
    }
  });
}

document.addEventListener("click", ({ target }) => {
  const name = target.closest("[data-focus]")?.dataset.focus;
  const input = name && inputsOf(name)[0];
  if (!input) return;
  unfold(input);
  input.focus();
});
