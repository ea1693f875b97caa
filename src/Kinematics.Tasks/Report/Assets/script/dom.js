// Makes elements. Strings become text nodes, so nothing that a user wrote is read as markup.

function fill(element, attributes, children) {
    set(element, attributes);
    element.append(...children.flat(2).filter((child) => child || child === 0));
    return element;
}

function set(element, attributes) {
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const byId = (id) => document.getElementById(id);
const note = (text) => text && html("p", { class: "note" }, text);

/** Path data through points of the screen, with a gap at each null. */
function through(points) {
    return points.map((point, k) => (point ? `${points[k - 1] ? "L" : "M"}${point[0].toFixed(2)} ${point[1].toFixed(2)}` : "")).join("");
}

function discs(points, radius) {
    const arc = `a${radius} ${radius} 0 1 0`;
    return points
        .map((point) => (point ? `${through([[point[0] - radius, point[1]]])}${arc} ${2 * radius} 0${arc} ${-2 * radius} 0` : ""))
        .join("");
}

/** An area of a picture that cuts off what runs over its edges. */
function clipped({ left, top, width, height }, ...children) {
    return svg("svg", { x: left, y: top, width, height, viewBox: `${left} ${top} ${width} ${height}` }, ...children);
}

function legendEntry(name, style, isDots, value) {
    const sample = isDots ? { class: `dot ${style}`, d: discs([[10, 5]], 4) } : { class: `line ${style}`, d: "M1 5H19" };
    return html("li", {}, svg("svg", { "aria-hidden": true }, svg("path", sample)), name, value);
}

function figure(model, [width, height], contents, entries = []) {
    const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": model.title }, ...contents);
    const legend = entries.length > 0 && html("ul", { class: "legend" }, entries);
    return {
        picture,
        element: html("figure", { class: model.$type }, html("figcaption", {}, model.title), picture, legend, note(model.note)),
    };
}

function table({ title, head, rows, note: text }) {
    const heading = html(
        "tr",
        {},
        head.map((name) => html("th", { scope: "col" }, name)),
    );
    const body = rows.map(([name, ...cells]) =>
        html(
            "tr",
            {},
            html("th", { scope: "row" }, name),
            cells.map((cell) => html("td", {}, cell)),
        ),
    );
    return html(
        "div",
        { class: "table" },
        html("table", {}, html("caption", {}, title), html("thead", {}, heading), html("tbody", {}, body)),
        note(text),
    );
}

/** Calls back with each move of a mouse, pen or finger that is down on the element. */
function onDrag(element, moved) {
    let last = null;
    const report = (event) => {
        moved(event, event.clientX - last.clientX, event.clientY - last.clientY);
        last = event;
    };
    element.addEventListener("pointerdown", (event) => {
        element.setPointerCapture(event.pointerId);
        last = event;
        // A finger may only be starting to scroll.
        if (event.pointerType !== "touch") report(event);
    });
    element.addEventListener("pointermove", (event) => last?.pointerId === event.pointerId && report(event));
    element.addEventListener("lostpointercapture", () => (last = null));
}
