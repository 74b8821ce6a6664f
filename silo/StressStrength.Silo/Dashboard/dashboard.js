// Every page works without this script. It keeps pages fresh, and keeps attached files while a study is checked.
"use strict";

const parse = async (response) => new DOMParser().parseFromString(await response.text(), "text/html");

// Replaces each live part with its newest rendering, leaving focus, scrolling, ticks and half-typed numbers as they were.
async function refresh() {
  const response = await fetch(location.href);
  if (response.redirected || response.status === 404) return location.reload();
  if (!response.ok) return;
  const page = await parse(response);
  for (const part of document.querySelectorAll("[data-live]")) {
    const fresh = page.getElementById(part.id);
    const same = "state" in part.dataset ? part.dataset.state === fresh?.dataset.state : part.isEqualNode(fresh);
    if (!fresh || same) continue;
    const all = (root, selector) => [...root.querySelectorAll(selector)];
    const stops = "a, button, input, summary, [tabindex]";
    const focused = all(part, stops).indexOf(document.activeElement);
    const scrolled = all(part, ".scroll").map((box) => box.scrollLeft);
    const opened = all(part, "details").map((details) => details.open);
    const ticked = all(part, "input:checked").map((box) => box.value);
    part.replaceWith(fresh);
    all(fresh, "input[type=checkbox]").forEach((box) => (box.checked = ticked.includes(box.value)));
    all(fresh, "details").forEach((details, i) => (details.open = opened[i]));
    all(fresh, ".scroll").forEach((box, i) => (box.scrollLeft = scrolled[i] ?? 0));
    all(fresh, stops)[focused]?.focus({ preventScroll: true });
  }
}

// A page that is slow to make is asked for less often.
async function keepFresh() {
  const started = Date.now();
  if (!document.hidden) await refresh().catch(() => {});
  if (document.querySelector("[data-live]")) setTimeout(keepFresh, 1000 + 4 * (Date.now() - started));
}

// Only the answer to the latest request is shown.
let requests = 0;

async function sendStudy(form, submitter) {
  const verdict = document.getElementById("verdict");
  const [body, request] = [new FormData(form, submitter), ++requests];
  verdict.setAttribute("aria-busy", "true");
  const response = await fetch(form.getAttribute("action"), { method: "POST", body });
  if (response.redirected) return location.assign(response.url);
  const page = await parse(response);
  if (request !== requests) return;
  verdict.removeAttribute("aria-busy");
  verdict.replaceChildren(...page.getElementById("verdict").childNodes);

  const line = Number(verdict.querySelector("[data-line]")?.dataset.line);
  if (line) {
    const lines = form.study.value.split("\n");
    const end = lines.slice(0, line).join("\n").length;
    form.study.focus();
    form.study.setSelectionRange(end - lines[line - 1].length, end);
  }
}

document.addEventListener("change", ({ target }) => {
  if (target.id === "all") target.form.querySelectorAll("[name=id]").forEach((box) => (box.checked = target.checked));
  if (target.form?.id !== "data") return;

  // Answers are about one file.
  if (target.id === "file" || target.id === "pasted") document.getElementById("verdict").replaceChildren();
  if (target.id === "file" || target.form.querySelector("#verdict details")) target.form.requestSubmit();
});

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.dataset.confirm && !confirm(form.dataset.confirm)) event.preventDefault();
  if (form.id === "editor" || form.id === "data") {
    event.preventDefault();
    sendStudy(form, event.submitter).catch(() => {
      const verdict = document.getElementById("verdict");
      verdict.removeAttribute("aria-busy");
      verdict.textContent = "The server did not answer. What you entered is still here; try again.";
    });
  }
});

if (document.querySelector("[data-live]")) setTimeout(keepFresh, 500);
