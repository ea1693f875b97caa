// Maps the plane or space onto a picture, at one scale in all directions, and draws the grid behind it.

const plus = (a, b, factor = 1) => a.map((part, k) => part + factor * b[k]);
const minus = (a, b) => plus(a, b, -1);
const dot = (a, b) => a.reduce((sum, part, k) => sum + part * b[k], 0);
const norm = (a) => Math.hypot(...a);
const unit = (a) => (norm(a) > 0 ? a.map((part) => part / norm(a)) : a.map((_, k) => (k ? 0 : 1)));
const cross = (a, b) => [0, 1, 2].map((k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);
const exists = (item) => Boolean(item) && item[0] !== null && item[1] !== null;

function planeCamera(points, [width, height], lengthUnit) {
    const ranges = [0, 1].map((axis) => extent(points.map((point) => point[axis])));
    const centre = ranges.map(([low, high]) => (low + high) / 2);
    const margin = 24 + width / 30;
    const fit = Math.min(...[width, height].map((side, axis) => (side - 2 * margin) / (ranges[axis][1] - ranges[axis][0])));
    const scale = Number.isFinite(fit) ? fit : 100;
    const project = ([x, y]) => [width / 2 + scale * (x - centre[0]), height / 2 - scale * (y - centre[1])];

    function grid() {
        const step = tickStep(width / scale, Math.max(8, width / 55));
        const [xs, ys] = [width, height].map((side, axis) =>
            ticks([centre[axis] - side / 2 / scale, centre[axis] + side / 2 / scale], step),
        );
        const [across, up] = [(x) => project([x, 0])[0], (y) => project([0, y])[1]];
        return [
            svg("path", {
                class: "grid",
                d: [...xs.map((x) => `M${across(x)} 0V${height}`), ...ys.map((y) => `M0 ${up(y)}H${width}`)].join(""),
            }),
            labelled(xs, step, step * scale)
                .filter((x) => across(x) > 40 && across(x) < width - 40)
                .map((x) => svg("text", { x: across(x), y: height - 5, "text-anchor": "middle" }, show(x, 10))),
            ys.filter((y) => up(y) > 12 && up(y) < height - 22).map((y) => svg("text", { x: 5, y: up(y) + 4 }, show(y, 10))),
            svg("text", { x: width - 5, y: height - 5, "text-anchor": "end" }, lengthUnit),
        ];
    }
    return { project, scale, grid, size: [width, height] };
}

/** A parallel projection with z upwards, which holds every point however it is turned. */
function spaceCamera(points, [width, height], lengthUnit, sphere) {
    const ranges = [0, 1, 2].map((axis) => extent(points.map((point) => point[axis])));
    const centre = ranges.map(([low, high]) => (low + high) / 2);
    const radius = extent(points.map((point) => norm(minus(point, centre))))[1] || 1;
    const scale = (height / 2 - 24) / radius;

    // A linkage on a sphere is first seen from outside, above its middle.
    const outward = sphere && minus(centre, sphere.centre);
    let [azimuth, elevation] = [outward ? Math.atan2(outward[1], outward[0]) - 0.3 : -1, 0.45];

    function project(point) {
        const [x, y, z] = minus(point, centre);
        const [right, near] = [y * Math.cos(azimuth) - x * Math.sin(azimuth), x * Math.cos(azimuth) + y * Math.sin(azimuth)];
        return [width / 2 + scale * right, height / 2 - scale * (z * Math.cos(elevation) - near * Math.sin(elevation))];
    }

    function grid() {
        const step = tickStep(2 * radius, 12);
        const [xs, ys] = [0, 1].map((axis) => ticks([centre[axis] - radius, centre[axis] + radius], step));
        const floor = clamp(0, ...ranges[2]);
        const line = (from, to) => through([project([...from, floor]), project([...to, floor])]);
        const lines = [...xs.map((x) => line([x, ys[0]], [x, ys.at(-1)])), ...ys.map((y) => line([xs[0], y], [xs.at(-1), y]))];
        const corner = [50, height - 50];
        const triad = [..."xyz"].map((name, axis) => {
            const tip = minus(project(centre.map((part, k) => part + (k === axis ? 28 / scale : 0))), project(centre));
            const [x, y] = plus(corner, tip, 1.35);
            return [
                svg("path", { class: "guide", d: through([corner, plus(corner, tip)]) }),
                svg("text", { x, y: y + 4, "text-anchor": "middle" }, name),
            ];
        });
        const legend = `grid of ${withUnit(show(step), lengthUnit)} at z = ${reading(floor, [centre[2] - radius, centre[2] + radius])}`;
        return [
            svg("path", { class: "grid", d: lines.join("") }),
            triad.flat(),
            svg("text", { x: width - 8, y: height - 8, "text-anchor": "end" }, legend),
        ];
    }

    function turn(across, down) {
        azimuth -= across;
        elevation = clamp(elevation + down, -Math.PI / 2, Math.PI / 2);
    }
    return { project, scale, grid, turn, size: [width, height] };
}
