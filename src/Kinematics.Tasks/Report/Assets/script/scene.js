// A drawing to scale, of a linkage and the shapes around it. One in space can be turned.

const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function makeTurnable(picture, turn) {
    set(picture, { class: "turns", tabindex: 0, role: "application", "aria-label": "Linkage. The arrow keys turn it." });
    onDrag(picture, (event, across, down) => turn(across / 120, down / 120));
    picture.addEventListener("keydown", (event) => {
        if (!arrows[event.key]) return;
        event.preventDefault();
        turn(...arrows[event.key].map((way) => 0.15 * way));
    });
}

/** The points that the view must hold. */
function framedBy(model) {
    const framed = [
        ...(model.linkage?.points.flatMap((point) => point.path) ?? []),
        ...(model.linkage?.sliders.flatMap((slider) => [...slider.from, ...slider.to]) ?? []),
        ...model.shapes.filter((shape) => shape.framed).flatMap((shape) => shape.items),
    ].filter(exists);
    const [xs, ys] = [0, 1].map((axis) => extent(framed.map((point) => point[axis])));
    const [middle, size] = [[xs, ys].map(([low, high]) => (low + high) / 2), Math.hypot(xs[1] - xs[0], ys[1] - ys[0])];
    const near = model.shapes.flatMap((shape) =>
        shape.items.filter((item) => exists(item) && norm(minus(middle, item)) < shape.near * size),
    );
    return [...framed, ...near];
}

function scene(model, size = chartSize) {
    const camera = model.linkage?.spatial
        ? spaceCamera(framedBy(model), size, model.unit, sphereOf(model.linkage))
        : planeCamera(framedBy(model), size, model.unit);
    const parts = model.linkage && linkage(model.linkage, camera);
    const shapes = model.shapes.map((each) => shape(each, camera));

    // Points and poses lie over the links, and curves under them.
    const layer = (isOver) =>
        shapes.filter((_, k) => ["dots", "poses"].includes(model.shapes[k].kind) === isOver).map((each) => each.element);
    const [behind, moving] = [svg("g"), svg("g")];
    const border = svg("rect", { class: "frame", x: 0.5, y: 0.5, width: size[0] - 1, height: size[1] - 1 });
    const roles = ["input", "output"].filter((role) => model.linkage?.links.some((link) => link.role === role));
    const entries = [
        ...roles.map((role) => legendEntry(`${role} link`, `link ${role}`)),
        ...model.shapes
            .filter((each) => each.name)
            .map((each) => legendEntry(each.name, each.style, ["dots", "poses"].includes(each.kind))),
    ];
    const { element, picture } = figure(model, size, [behind, layer(false), moving, layer(true), border], entries);

    const refill = (group, children) => group.replaceChildren(...children.flat(3).filter(Boolean));
    const drawBackdrop = () => refill(behind, [model.unit !== undefined && camera.grid(), parts?.backdrop()]);
    let shown = 0;
    function update(step) {
        shown = step;
        shapes.forEach((each) => each.draw(step));
        if (parts) refill(moving, parts.pose(step));
    }

    drawBackdrop();
    if (camera.turn) {
        makeTurnable(picture, (across, down) => {
            camera.turn(across, down);
            drawBackdrop();
            update(shown);
        });
    }
    return { element, update };
}
