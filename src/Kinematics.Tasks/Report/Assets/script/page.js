// Builds the page from its data, and shows one design at a time, or all of them on paper.

const page = JSON.parse(byId("data").textContent);
const player = makePlayer();
const sheets = page.designs.map((design) => sheet(design, page.mechanisms[design.mechanism], player.seek));
const derivations = page.mechanisms.map(equations);
const [designPicker, runPicker] = ["design", "run"].map(byId);

function offer(picker, labels) {
    picker.replaceChildren(...labels.map((label) => html("option", {}, label)));
    picker.hidden = labels.length < 2;
}

function choose(index) {
    const design = page.designs[index];
    designPicker.selectedIndex = index;
    sheets.forEach(({ element }, k) => element.classList.toggle("elsewhere", k !== index));
    derivations.forEach((element, k) => element.classList.toggle("elsewhere", k !== design.mechanism));
    byId("overview")
        .querySelectorAll("button")
        .forEach((button, k) => button.setAttribute("aria-current", k === index));
    offer(
        runPicker,
        design.runs.map((run) => run.label),
    );
    player.load(sheets[index].open(0));
}

function comparison(model) {
    const element = table(model);
    element.querySelectorAll("tbody th").forEach((cell, k) => {
        const isFaulty = page.designs[k].remarks.some((each) => each.level === "defect");
        const button = html("button", { class: isFaulty ? "text defect" : "text", type: "button" }, cell.textContent);
        button.addEventListener("click", () => choose(k));
        cell.replaceChildren(button);
    });
    return element;
}

function preparePrinting() {
    let closed = [];
    const unfold = () => {
        player.pause();
        sheets.forEach((each) => each.open());
        closed.push(...document.querySelectorAll("details:not([open])"));
        closed.forEach((details) => (details.open = true));
    };
    addEventListener("beforeprint", unfold);
    matchMedia("print").addEventListener("change", (media) => media.matches && unfold());
    addEventListener("afterprint", () => {
        closed.forEach((details) => (details.open = false));
        closed = [];
    });
}

byId("summary").textContent = page.summary;
fill(byId("overview"), {}, [
  page.notices.map((text) => html("p", { class: "remark warning" }, html("strong", {}, "Notice. "), text)),
  page.notes.map((text) => html("p", {}, text)),
  page.comparison && comparison(page.comparison),
]);
byId("designs").append(...sheets.map((each) => each.element));
byId("mechanisms").append(...derivations);
if (page.figures.length > 0) {
    const figures = page.figures.map((model) => largeFigure(model, { map, scene }[model.$type]).element);
    byId("task").append(html("div", { class: "figures" }, figures), html("div", { class: "tables" }, page.tables.map(table)));
    byId("task").hidden = false;
}

if (sheets.length > 0) {
    byId("controls").hidden = false;
    offer(
        designPicker,
        page.designs.map((design) => design.label),
    );
    designPicker.addEventListener("change", () => choose(designPicker.selectedIndex));
    runPicker.addEventListener("change", () => player.load(sheets[designPicker.selectedIndex].open(runPicker.selectedIndex)));
    choose(0);
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) player.play();
}
preparePrinting();
