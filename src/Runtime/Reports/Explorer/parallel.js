// Parallel coordinates. Each criterion is a ruler with its better end on the left, and a plan is a line through them.

function shareFromBest(axis, value) {
    return axis.sign > 0 ? axis.shareOf(value) : 1 - axis.shareOf(value);
}

class ParallelChart {
    constructor(box, rulers, plans) {
        Object.assign(this, { box, plans, layers: layersIn(box, plans) });
        const { canvas, scale, fixed } = this.layers;
        const origin = box.getBoundingClientRect().top;
        this.rows = rulers.map(ruler => ruler.getBoundingClientRect())
            .map(({ top, bottom }) => ({ top: Math.round(top - origin), bottom: Math.round(bottom - origin) }));
        this.xs = plans.axes.map(axis => axis.values.map(value => this.placeOf(axis, value)));
        const bands = this.rows.slice(1).map((row, index) => [this.rows[index].bottom * scale, row.top * scale]);
        const thickness = scale * (plans.pointCount > 100 ? 1 : 1.5);
        this.density = new Density(canvas, plans.pointCount, lineShape(this.xs.map(xs => xs.map(x => x * scale)), bands, thickness));
        fixed.append(...plans.axes.flatMap(axis => this.ruler(axis)));
    }

    placeOf(axis, value) {
        return shareFromBest(axis, value) * this.layers.width;
    }

    ruler(axis) {
        const { top, bottom } = this.rows[axis.index];
        const { width } = this.layers;
        const y = (top + bottom) / 2;
        const parts = [svgElement("rect", { class: "scale", x: 0.5, y: top + 0.5, width: width - 1, height: bottom - top - 1, rx: 4 })];
        if (axis.improvesForEver) parts.push(svgElement("path", { class: "endless", d: `M-2 ${y - 6}l-8 6 8 6Z` }));
        if (axis.worsensForEver) parts.push(svgElement("path", { class: "endless", d: `M${width + 2} ${y - 6}l8 6-8 6Z` }));
        for (const { value, label } of ticksThatFit(axis.ticks, value => this.placeOf(axis, value), 2, width - 2)) {
            const x = this.placeOf(axis, value);
            parts.push(svgElement("path", { class: "tick", d: `M${x} ${top}v4M${x} ${bottom}v-4` }));
            parts.push(svgElement("text", { x, y, dy: "0.35em", "text-anchor": "middle" }, label));
        }

        return parts;
    }

    showLimits() {
        const { width, limits } = this.layers;
        this.density.show(this.plans.keeps);
        limits.replaceChildren(...this.plans.axes.filter(axis => axis.limit !== null).map(axis => {
            const { top, bottom } = this.rows[axis.index];
            const x = clamp(this.placeOf(axis, axis.limit), 0, width);
            return svgElement("rect", { class: "cut", x, y: top, width: width - x, height: bottom - top });
        }));
    }

    showMarks(chosen) {
        const { best, keeps } = this.plans;
        const marks = [];
        if (best >= 0) {
            const diamonds = this.rows.flatMap(({ top, bottom }, axis) => [top, bottom].map(y => diamond(this.xs[axis][best], y, 5)));
            marks.push(svgElement("g", { opacity: keeps[best] ? 1 : 0.4 }, this.line(best, "best-line"), ...diamonds));
        }

        if (chosen !== undefined && chosen !== best) marks.push(this.line(chosen, "halo"), this.line(chosen, "chosen"));
        this.layers.marks.replaceChildren(...marks);
    }

    line(plan, role) {
        const { rows, xs } = this;
        const steps = rows.slice(1).map((row, axis) => `M${xs[axis][plan]} ${rows[axis].bottom}L${xs[axis + 1][plan]} ${row.top}`);
        return svgElement("path", { class: role, d: steps.join("") });
    }

    planAt(event) {
        const [x, y] = placeIn(this.box, event);
        const below = this.rows.findIndex(row => row.top > y);
        if (below < 1) return undefined;
        const [top, bottom] = [this.rows[below - 1].bottom, this.rows[below].top];
        const [from, to] = [this.xs[below - 1], this.xs[below]];
        return this.plans.nearest(plan => {
            const slope = (to[plan] - from[plan]) / (bottom - top);
            return Math.abs(from[plan] + slope * (y - top) - x) / Math.sqrt(1 + slope ** 2);
        }, 16);
    }
}

