// Lays out one design, and one mechanism's equations.

/** A figure that is shown large. On a phone it has fewer units, so that its text keeps its size. */
function largeFigure(model, draw) {
    const view = draw(model, innerWidth <= 600 ? [380, 340] : [760, 530]);
    view.element.classList.add("large");
    return view;
}

function runView(run, seek) {
    const kinds = { chart: (model) => chart(model, seek), map, scene };
    const views = run.figures.map((model, k) => (k === 0 ? largeFigure(model, scene) : kinds[model.$type](model)));
    const element = html(
        "div",
        { class: "figures" },
        views.map((view) => view.element),
    );
    let shown = null;
    function update(step) {
        if (step !== shown) views.forEach((view) => view.update(step, run.inputs[step]));
        shown = step;
    }
    update(nearestStep(run.inputs, run.start));
    return { run, element, update };
}

function remark({ level, heading, text, meaning, input }, seek) {
    const button = seek && input !== null && html("button", { class: "text", type: "button" }, "Show");
    if (button) button.addEventListener("click", () => seek(input));
    return html("p", { class: `remark ${level}` }, html("strong", {}, `${heading}. `), `${text} ${meaning ?? ""} `, button);
}

/** Its figures are drawn when they are first shown, since a result may have dozens of designs. */
function sheet(model, mechanism, seek) {
    const stage = html("div", {}, note("It assembles nowhere in its range, so there is no motion to show."));
    const element = html(
        "section",
        { class: "sheet elsewhere" },
        html("h2", {}, `${model.label} · ${mechanism.name}`),
        html(
            "dl",
            { class: "facts" },
            model.facts.map(({ name, value }) => html("div", {}, html("dt", {}, name), html("dd", {}, value))),
        ),
        model.remarks.map((each) => remark(each, model.runs.length > 0 && seek)),
        stage,
        html("div", { class: "tables" }, model.tables.map(table)),
    );
    const views = [];
    let chosen = 0;

    function open(index = chosen) {
        const run = model.runs[(chosen = index)];
        if (!run) return null;
        views[index] ??= runView(run, seek);
        stage.replaceChildren(note(run.label && `With ${run.label}.`) ?? "", views[index].element);
        return views[index];
    }
    return { element, open };
}

function equations({ name, spec, equations: markup }) {
    const element = html("section", { class: "mechanism elsewhere" }, html("h2", {}, `Equations of ${name}`));

    // The only markup in the data. The MathML printer wrote it, and escaped the spec's names.
    const source = html("template");
    source.innerHTML = markup;
    for (const part of [...source.content.children].slice(1)) {
        if (part.tagName !== "H3") element.lastChild.append(part);
        else element.append(html("details", part.textContent === "Derivatives" ? {} : { open: "" }, html("summary", {}, part.textContent)));
    }
    element.append(html("details", {}, html("summary", {}, "Spec"), html("pre", {}, spec)));
    return element;
}
