// The curves, dots, poses and circles of a drawing in the plane.

/** A point of a frame [x, y, rotation], on the plane below. */
function placeIn([x, y, angle], [along, left]) {
    return [x + along * Math.cos(angle) - left * Math.sin(angle), y + along * Math.sin(angle) + left * Math.cos(angle)];
}

/** Path data for each kind of shape, from its items and where they fall in the picture. */
const outlines = {
    // A polode or a Burmester curve may pass through infinity between two samples, and must not be joined across the picture.
    curve(items, points, { size }) {
        const middle = size.map((side) => side / 2);
        const isOutside = (point) => norm(minus(point, middle)) > size[0];
        const leaps = (a, b) => a && b && isOutside(a) && isOutside(b) && dot(minus(a, middle), minus(b, middle)) < 0;
        return through(points.flatMap((point, k) => (leaps(points[k - 1], point) ? [null, point] : [point])));
    },

    dots: (items, points) => discs(points, points.length > 100 ? 1.3 : 4),

    // A pennant, whose long side is the body's x axis.
    poses(items, points, { size }) {
        const length = 14 + size[0] / 36;
        const corners = [
            [0, 0],
            [length, 0],
            [0, -0.42 * length],
        ];
        return points
            .map((point, k) => (point ? `${through(corners.map((corner) => placeIn([...point, -items[k][2]], corner)))}Z` : ""))
            .join("");
    },

    circles(items, points, { scale, size }) {
        return points
            .map((point, k) => {
                if (!point || items[k][3] === null) return "";
                const [frame, radius, middle] = [[...point, -items[k][2]], scale / items[k][3], size.map((side) => side / 2)];
                if (radius < 100 * size[0]) return discs([placeIn(frame, [radius, 0])], radius);

                // So large a circle is a line within the picture.
                const normal = Number.isFinite(radius)
                    ? unit(minus(placeIn(frame, [radius, 0]), middle))
                    : minus(placeIn(frame, [1, 0]), point);
                const offset = Number.isFinite(radius)
                    ? norm(minus(placeIn(frame, [radius, 0]), middle)) - radius
                    : dot(minus(point, middle), normal);
                return through([-1, 1].map((side) => plus(plus(middle, normal, offset), [-normal[1], normal[0]], side * size[0])));
            })
            .join("");
    },
};

function shape(model, camera) {
    const paint = { dots: model.items.length > 100 && !model.moves ? "dot dense" : "dot", poses: "pose" }[model.kind] ?? "line";
    const path = svg("path", { class: `${paint} ${model.style}` });
    const labels = (model.labels ?? []).map((text, k) => {
        if (!exists(model.items[k])) return null;
        const [x, y] = camera.project(model.items[k]);
        return svg("text", { class: `label ${model.style}`, x: x - 5, y: y + 16, "text-anchor": "end" }, text);
    });

    function draw(step) {
        const items = model.moves ? [model.items[step]] : model.items;
        const points = items.map((item) =>
            exists(item) ? camera.project(model.carrier ? placeIn(model.carrier[step], item) : item) : null,
        );
        path.setAttribute(
            "d",
            outlines[model.kind](
                items,
                points.map((point) => (point && norm(point) < 1e7 ? point : null)),
                camera,
            ),
        );
    }
    draw(0);
    return { element: svg("g", {}, path, labels), draw: model.moves || model.carrier ? draw : () => {} };
}
