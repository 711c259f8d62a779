// Conveniences only: every page works without them.
"use strict";

document.addEventListener("keydown", (event) => {
  const find = document.getElementById("find");
  const typing = event.target.closest("input, textarea, select");
  if (event.key === "/" && find && !typing && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    find.focus();
  }
});

// A search's address holds only the filters in use, so that it is fit to pass on.
document.querySelector("form.filters")?.addEventListener("formdata", ({ formData }) => {
  [...formData].filter(([, value]) => value === "").forEach(([name]) => formData.delete(name));
});

document.querySelector("input[type=file]")?.addEventListener("change", ({ target }) => {
  const large = target.files[0]?.size > 4_000_000;
  target.setCustomValidity(large ? "This file is over 4 MB. Use 'x12 validate' for it." : "");
  target.reportValidity();
});

if (document.querySelector("main[data-busy]")) {
  setTimeout(() => location.reload(), 1500);
}
