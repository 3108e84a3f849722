// The plans of a frontier, and which of them keep the planner's limits. The values are read from the table of points,
// so a limit that is copied from a cell keeps that cell's plan.

function numberOf(text) {
    return Number(text.replaceAll(",", ""));
}

class Plans {
    constructor(setup, table) {
        [this.noun, ...this.names] = headersOf(table);
        this.cells = rowsOf(table).map(row => row.slice(1));
        this.pointCount = this.cells.length;
        this.bestTitle = setup.bestTitle;
        this.rays = setup.rays;

        // A best plan that is not a corner comes after them, and is not counted among them.
        this.best = setup.bestCells ? this.cells.push(setup.bestCells) - 1 : Number(table.dataset.markedRow);
        const column = index => Float64Array.from(this.cells, cells => numberOf(cells[index]));
        this.axes = setup.axes.map((axis, index) => ({
            ...axis,
            index,
            name: this.names[index],
            best: numberOf(axis.best),
            worst: numberOf(axis.worst),
            values: column(index),
            limit: null,
            shareOf: value => (value - axis.min) / (axis.max - axis.min),
        }));

        // With no preference, the table's own order is the order of priority.
        const worth = this.names.length > this.axes.length ? column(this.axes.length) : new Float64Array(this.cells.length);
        const sign = setup.prefersMore ? -1 : 1;
        this.order = [...this.cells.keys()].sort((a, b) => (b === this.best) - (a === this.best) || sign * (worth[a] - worth[b]));
        this.applyLimits();
    }

    get isLimited() {
        return this.axes.some(axis => axis.limit !== null);
    }

    // Sets "keeps", a flag for each plan, and "ranking", the plans that remain from the best to the worst.
    applyLimits() {
        const keeps = new Uint8Array(this.cells.length).fill(1);
        for (const { values, sign, limit } of this.axes.filter(axis => axis.limit !== null)) {
            for (let plan = 0; plan < keeps.length; plan++) {
                if (sign * values[plan] > sign * limit) keeps[plan] = 0;
            }
        }

        this.keeps = keeps;
        this.ranking = this.order.filter(plan => keeps[plan]);
        this.remaining = this.ranking.length - (keeps[this.pointCount] ?? 0);
    }

    titleOf(plan) {
        return plan === this.pointCount ? this.bestTitle : `${this.noun} ${counted(plan + 1)}`;
    }

    // The remaining plan at the least distance, if it is within reach.
    nearest(distanceOf, reach) {
        let nearest;
        for (const plan of this.ranking) {
            const distance = distanceOf(plan);
            if (distance < reach) [nearest, reach] = [plan, distance];
        }

        return nearest;
    }
}

