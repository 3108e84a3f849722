// What the parallel coordinates and the charts of pairs share: a canvas for the crowd, under SVG for all that is sharp.

function svgElement(tag, attributes = {}, ...children) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return made;
}

// Fills a box with a canvas, fixed parts, and a layer each for the limits and for the plans that stand out.
function layersIn(box, plans) {
    const [width, height] = [box.clientWidth, box.clientHeight];
    // Thousands of plans are a haze, which gains nothing from finer pixels.
    const scale = plans.pointCount > 3000 ? 1 : Math.min(2, Math.ceil(devicePixelRatio));
    const canvas = Object.assign(document.createElement("canvas"), { width: width * scale, height: height * scale });
    const [fixed, limits, marks] = [0, 1, 2].map(() => svgElement("g"));
    box.replaceChildren(canvas, svgElement("svg", { viewBox: `0 0 ${width} ${height}`, "aria-hidden": true }, fixed, limits, marks));
    return { width, height, scale, canvas, fixed, limits, marks };
}

function labelWidth(label) {
    return 7 * label.length;
}

// The ticks whose labels lie between two places, thinned evenly until they are clear of each other.
function ticksThatFit(ticks, placeOf, from, to, sizeOf = labelWidth) {
    const inside = ticks.filter(({ value, label }) => Math.min(placeOf(value) - from, to - placeOf(value)) >= sizeOf(label) / 2);
    if (inside.length < 2) return inside;
    const needed = Math.max(...inside.map(tick => sizeOf(tick.label))) + 6;
    const stride = Math.ceil(needed / Math.abs(placeOf(inside[1].value) - placeOf(inside[0].value)));
    return inside.filter((_, index) => index % stride === 0);
}

function diamond(x, y, size) {
    return svgElement("path", { class: "best", d: `M${x} ${y - size}l${size} ${size} ${-size} ${size} ${-size} ${-size}Z` });
}

function placeIn(box, event) {
    const { left, top } = box.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
}

function isInSight(box) {
    const { top, bottom } = box.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
}

function clamp(value, least, most) {
    return Math.min(most, Math.max(least, value));
}

