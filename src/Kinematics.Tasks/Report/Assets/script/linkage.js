// Links, pins, ground pivots and sliders at one step of the motion.

const atStep = (path, step) => path[Math.min(step, path.length - 1)];

/** Points in their order around their middle, so that a plate's edges do not cross. */
function around(points) {
    const middle = points.reduce((sum, point) => plus(sum, point, 1 / points.length), [0, 0]);
    const angle = (point) => Math.atan2(point[1] - middle[1], point[0] - middle[0]);
    return points.toSorted((a, b) => angle(a) - angle(b));
}

function groundPivot([x, y]) {
    const hatching = [-10, -4, 2, 8, 14].map((at) => `M${x + at} ${y + 17}l-5 6`).join("");
    return svg("path", { class: "ground", d: `M${x} ${y}l10 17h-20zM${x - 15} ${y + 17}h30${hatching}` });
}

/** A rectangle along a line of the picture, which runs on past both of its ends. */
function bar(from, to, along, beyond, halfWidth) {
    const [start, end, side] = [plus(from, along, -beyond), plus(to, along, beyond), [-along[1], along[0]]];
    return `${through([plus(start, side, halfWidth), plus(end, side, halfWidth), plus(end, side, -halfWidth), plus(start, side, -halfWidth)])}Z`;
}

function guide(from, to, holder) {
    const along = unit(minus(to, from));
    if (holder) {
        const foot = plus(from, along, dot(minus(holder, from), along));
        return [
            svg("path", { class: "link coupler", d: through([holder, foot, null, foot, from]) }),
            svg("path", { class: "slot", d: bar(from, to, along, 20, 11) }),
        ];
    }
    const side = along[0] < 0 ? [along[1], -along[0]] : [-along[1], along[0]];
    const [start, length] = [plus(from, along, -22), norm(minus(to, from)) + 44];
    const rails = [-11, 11].map((offset) => through([0, length].map((at) => plus(plus(start, side, offset), along, at))));
    const hatching = Array.from({ length: Math.floor(length / 8) }, (_, k) => {
        const root = plus(plus(start, side, 11), along, 8 * k + 6);
        return through([root, plus(plus(root, side, 6), along, -5)]);
    });
    return [svg("path", { class: "guide", d: [...rails, ...hatching].join("") })];
}

/** The axis of each fixed pivot in space: the normal of the circle on which a point of its link runs. */
function shaftsOf({ points, links }) {
    return links.flatMap((link) => {
        const [pivot, pin] = [true, false].map((isFixed) => link.points.map((p) => points[p]).find((point) => point.fixed === isFixed));
        if (!pivot || !pin || pin.path.length < 4) return [];
        const [a, b, c] = [0, 0.15, 0.3].map((share) => pin.path[Math.ceil(share * pin.path.length)]);
        const normal = cross(minus(b, a), minus(c, a));
        const axis = unit(normal);
        const isFlat = pin.path.every((place) => Math.abs(dot(minus(place, a), axis)) <= 1e-3 * norm(minus(c, a)));
        return norm(normal) > 0 && isFlat ? [{ origin: pivot.path[0], axis }] : [];
    });
}

/** The centre and the radius of a sphere on which every point stays, if there is one. Its links are arcs. */
function sphereOf({ points }) {
    const places = points.flatMap((point) => point.path.filter(exists));
    const mean = places.reduce((sum, place) => plus(sum, place, 1 / places.length), [0, 0, 0]);
    const offsets = places.map((place) => minus(place, mean));
    const moment = (weight) => offsets.reduce((sum, offset) => plus(sum, offset, weight(offset)), [0, 0, 0]);

    // The least squares of 2 offset·centre + constant = offset², by Cramer's rule.
    const [a, b, c] = [0, 1, 2].map((axis) => moment((offset) => offset[axis]));
    const right = moment((offset) => dot(offset, offset) / 2);
    const shift = [cross(b, c), cross(c, a), cross(a, b)].map((row) => dot(row, right) / dot(a, cross(b, c)));
    const [least, greatest] = extent(offsets.map((offset) => norm(minus(offset, shift))));

    // A single circle, or points in one plane, fit spheres that mean nothing.
    const size = extent(offsets.map(norm))[1];
    const isRound = least > 0 && greatest < 100 * size && greatest - least < 1e-6 * size + 2 * rounding * norm(mean);
    return isRound && points.filter((point) => !point.fixed).length > 1 ? { centre: plus(mean, shift), radius: greatest } : null;
}

function linkage(model, camera) {
    const { points, links, sliders } = model;
    const [shafts, sphere] = model.spatial ? [shaftsOf(model), sphereOf(model)] : [[], null];
    const coincide = (a, b) =>
        a.path.length === b.path.length && a.path.every((place, k) => norm(minus(place, b.path[k])) * camera.scale < 1e-3);
    const names = points.map((point, p) => (points.slice(0, p).some((other) => coincide(point, other)) ? "" : point.name));

    function body(link, places, screen) {
        const corners = link.points.map((p) => screen[p]);
        const paint = `link ${link.role}`;
        if (link.role === "cylinder") {
            const [a, b] = link.points.map((p) => points[p].path);
            const [shortest] = extent((a.length > b.length ? a : b).map((_, k) => norm(minus(atStep(a, k), atStep(b, k)))));
            const [base, tip] = link.points.map((p) => places[p]);
            const mouth = camera.project(plus(base, unit(minus(tip, base)), 0.8 * shortest));
            return [svg("path", { class: paint, d: through(corners) }), svg("path", { class: "barrel", d: through([corners[0], mouth]) })];
        }
        if (sphere && corners.length === 2) {
            const [a, b] = link.points.map((p) => minus(places[p], sphere.centre));
            const arc = Array.from({ length: 49 }, (_, k) => plus(sphere.centre, unit(plus(a, minus(b, a), k / 48)), sphere.radius));
            return svg("path", { class: paint, style: "fill: none", d: through(arc.map(camera.project)) });
        }
        return svg("path", { class: paint, d: `${through(around(corners))}Z` });
    }

    /** What changes only with the view. */
    function backdrop() {
        const reach = 50 / camera.scale;
        return [
            sphere && svg("path", { class: "frame", d: discs([camera.project(sphere.centre)], sphere.radius * camera.scale) }),
            points
                .filter((point) => !point.fixed)
                .map((point) =>
                    svg("path", { class: "trail", d: through(point.path.map((place) => exists(place) && camera.project(place))) }),
                ),
            shafts.map(({ origin, axis }) =>
                svg("path", { class: "shaft", d: through([-reach, reach].map((way) => camera.project(plus(origin, axis, way)))) }),
            ),
            points.filter((point) => point.fixed).map((point) => groundPivot(camera.project(point.path[0]))),
        ];
    }

    function pose(step) {
        const places = points.map((point) => atStep(point.path, step));
        const screen = places.map(camera.project);
        const ends = sliders.map((slider) => [slider.from, slider.to].map((end) => camera.project(atStep(end, step))));
        return [
            sliders.map((slider, k) => guide(...ends[k], screen[slider.holder])),
            sliders.map(({ point }, k) =>
                svg("path", { class: "block", d: bar(screen[point], screen[point], unit(minus(...ends[k])), 16, 8.5) }),
            ),
            links.filter((link) => link.points.every((p) => exists(places[p]))).map((link) => body(link, places, screen)),
            screen.map(
                ([cx, cy], p) =>
                    exists(places[p]) && [
                        svg("circle", { class: "pin", cx, cy, r: 4.5, "data-point": points[p].name }),
                        svg("text", { class: "label ink", x: cx + 9, y: cy - 10 }, names[p]),
                    ],
            ),
        ];
    }
    return { backdrop, pose };
}
