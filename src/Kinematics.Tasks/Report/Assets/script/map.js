// A grid of values as colours, with its scale.

// Both run evenly in lightness from an end or the middle, so that they read in grey too.
const lowToHigh = [
    [250, 232, 110],
    [110, 196, 120],
    [40, 140, 150],
    [52, 84, 140],
    [48, 32, 84],
];
const belowToAbove = [
    [23, 90, 170],
    [130, 180, 225],
    [244, 244, 240],
    [240, 165, 110],
    [185, 70, 10],
];

function shade(colours, share) {
    const at = clamp(share, 0, 1) * (colours.length - 1);
    const k = Math.min(Math.floor(at), colours.length - 2);
    return [...colours[k].map((part, c) => part + (colours[k + 1][c] - part) * (at - k)), 255];
}

/** An image with a pixel for each share, first row on top. A map may have 130,000 cells, which is too many for elements. */
function cells(rows, colours, { left, top, width, height }) {
    const canvas = html("canvas", { width: rows[0]?.length || 1, height: rows.length || 1 });
    const pixels = new ImageData(canvas.width, canvas.height);
    rows.flat().forEach((share, k) => Number.isNaN(share) || pixels.data.set(shade(colours, share), 4 * k));
    canvas.getContext("2d").putImageData(pixels, 0, 0);
    return svg("image", { class: "cells", href: canvas.toDataURL(), x: left, y: top, width, height, preserveAspectRatio: "none" });
}

function colourScale({ values, signed }) {
    const [least, greatest] = extent(values.flat());
    if (signed) {
        const reach = Math.max(-least, greatest) || 1;
        return { colours: belowToAbove, share: (value) => 0.5 + value / reach / 2, value: (share) => (2 * share - 1) * reach };
    }
    const low = Math.max(least, 1e-9 * greatest) || 1;
    const span = Math.log(greatest / low) || 1;
    return { colours: lowToHigh, share: (value) => Math.log(value / low) / span, value: (share) => low * Math.exp(share * span) };
}

function map(model, size = chartSize) {
    const edges = (centres) => padded(extent(centres), 0.5 / (centres.length - 1));
    const { element: axes, box, x, y } = plot(size, model.x, edges(model.xs), model.y, edges(model.ys), 88);
    const { colours, share, value } = colourScale(model);
    const rows = model.values.map((row) => row.map((cell) => (cell === null ? NaN : share(cell))));
    if (model.xs[0] > model.xs.at(-1)) rows.forEach((row) => row.reverse());
    if (model.ys[0] < model.ys.at(-1)) rows.reverse();

    const bar = { ...box, left: box.left + box.width + 10, width: 10 };
    const scale = [
        cells(
            Array.from({ length: 64 }, (_, k) => [1 - k / 63]),
            colours,
            bar,
        ),
        [0, 0.25, 0.5, 0.75, 1].map((at) =>
            svg("text", { x: bar.left + 14, y: bar.top + (1 - at) * bar.height + 4 }, withUnit(show(value(at), 2), model.unit)),
        ),
    ];
    const marks = model.marks
        .filter((mark) => mark.x !== null && mark.y !== null)
        .map((mark) => [
            svg("circle", { class: "mark", cx: x(mark.x), cy: y(mark.y), r: 8 }),
            svg("text", { class: "label ink", x: x(mark.x), y: y(mark.y) + 4, "text-anchor": "middle" }, mark.label),
        ]);
    return { element: figure(model, size, [axes, cells(rows, colours, box), ...scale, marks]).element, update() {} };
}
