"use strict";
const filter = document.getElementById("filter");
const verdict = document.getElementById("verdict");
const table = document.getElementById("table");

// Each file's heading with its claims, and the text by which a claim can be found.
const files = [];
for (const body of table.tBodies) {
  if (body.classList.contains("file")) {
    files.push({ heading: body, claims: [] });
  } else {
    const file = files[files.length - 1];
    const parts = [file.heading, body.rows[0].cells[0], body.rows[0].cells[1], ...body.querySelectorAll("dd")];
    file.claims.push({ body, text: parts.map((part) => part.textContent).join(" ").toLowerCase() });
  }
}

function applyFilter() {
  const words = filter.value.toLowerCase().split(/\s+/);
  let shown = 0;
  for (const { heading, claims } of files) {
    for (const { body, text } of claims) {
      const chosen = !verdict.value || body.dataset.verdict === verdict.value;
      body.hidden = !(chosen && words.every((word) => text.includes(word)));
      shown += !body.hidden;
    }
    heading.hidden = claims.every(({ body }) => body.hidden);
  }
  document.getElementById("shown").textContent = `${shown} of ${table.tBodies.length - files.length} shown`;
}

function setOpen(body, open) {
  body.classList.toggle("open", open);
  body.querySelector("button").setAttribute("aria-expanded", open);
}

// A link to a claim or a failure unfolds it, even if the filter has hidden it.
function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (target?.matches("details")) target.open = true;
  if (target?.matches("tbody")) {
    if (target.hidden) {
      filter.value = verdict.value = "";
      applyFilter();
    }
    setOpen(target, true);
  }
}

filter.addEventListener("input", applyFilter);
verdict.addEventListener("change", applyFilter);
document.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  const row = event.target.closest("#table > tbody[id] > tr:first-child");
  if (link) reveal(link.hash);
  else if (row && (event.target.matches("button") || getSelection().isCollapsed)) {
    setOpen(row.parentNode, !row.parentNode.classList.contains("open"));
  }
});
applyFilter();
reveal(location.hash);
